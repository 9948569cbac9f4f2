package evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Progress;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.statistics.Statistics;

/** Spring's own proxy is the oracle. {@code -Dprograms=100000} runs longer. */
class GeneratedProgramsTest {
    private static final String SEED = "20261221";
    private static final int PROGRAMS_PER_ARENA = 250;

    private final Map<Arena.Mode, Arena> arenas = new EnumMap<>(Arena.Mode.class);
    private int programs;

    @Provide
    Arbitrary<Design> designs() {
        return Design.any();
    }

    private Arena.Outcome run(Arena.Mode mode, Design design, boolean twin) throws ReflectiveOperationException {
        return arenas.computeIfAbsent(mode, Arena::new).run(Generator.of(design, twin));
    }

    @AfterTry
    void letClassesGo() {
        if (++programs % PROGRAMS_PER_ARENA == 0) {
            closeArenas();
        }
    }

    @AfterProperty
    void closeArenas() {
        arenas.values().forEach(Arena::close);
        arenas.clear();
    }

    @Property(seed = SEED)
    void a_woven_program_does_what_its_twin_does_through_the_proxy(@ForAll("designs") Design design)
            throws ReflectiveOperationException {
        Arena.Outcome expected = run(Arena.Mode.SPRING_ALONE, design, true);
        assertThat(run(Arena.Mode.WOVEN, design, false)).isEqualTo(expected);
        assertThat(run(Arena.Mode.WOVEN_WITHOUT_PROXIES, design, false)).isEqualTo(expected);
        Statistics.label("suspends")
                .collect(expected.events().contains("suspend"))
                .coverage(seen -> seen.check(true).percentage(share -> share > 5));
    }

    @Property(seed = SEED)
    void a_program_of_outside_calls_is_the_same_woven_and_unwoven(@ForAll("designs") Design design)
            throws ReflectiveOperationException {
        // The twin calls an unannotated private or static method directly, which under a class annotation would now
        // count.
        boolean hasSelfCalls = design.blanket() != null
                && design.operations().stream().anyMatch(each -> !each.isVirtual() && each.onMethod() == null);
        Design outside = hasSelfCalls ? new Design(design.operations(), null, false) : design;
        assertThat(run(Arena.Mode.WOVEN, outside, true)).isEqualTo(run(Arena.Mode.SPRING_ALONE, outside, true));
    }

    @Property(seed = SEED)
    void impact_lists_a_call_whenever_weaving_changes_the_rows(@ForAll("designs") Design design)
            throws ReflectiveOperationException {
        boolean changes = !run(Arena.Mode.SPRING_ALONE, design, false)
                .rows()
                .equals(run(Arena.Mode.WOVEN, design, false).rows());
        Map<String, byte[]> classes = Generator.of(design, false).classes();
        List<Impact> impacts = Impact.of(Analysis.of(
                new Program(classes.keySet(), new ClassIndex(classes::get), classes::get), 7, Progress.NONE));
        assertThat(!changes || !impacts.isEmpty())
                .as("rows change, and impact lists nothing: %s", design)
                .isTrue();
        Statistics.label("rows change")
                .collect(changes)
                .coverage(seen -> seen.check(true).percentage(share -> share > 5));
    }
}
