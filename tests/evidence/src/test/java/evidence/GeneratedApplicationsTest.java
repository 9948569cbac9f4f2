package evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.statistics.Statistics;

/** Whole applications, from start to close, with Spring's own proxy as the oracle. {@code -Dprograms=20000} runs longer. */
class GeneratedApplicationsTest {
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final List<LoggedDatabase> databases = List.of(
            new LoggedDatabase(event -> events.add(event + " 0")),
            new LoggedDatabase(event -> events.add(event + " 1")));

    @Provide
    Arbitrary<Blueprint> blueprints() {
        return Blueprint.any();
    }

    @AfterProperty
    void closeDatabases() {
        databases.forEach(LoggedDatabase::close);
    }

    @Property(seed = "20261221")
    void a_woven_application_does_what_its_twin_does_through_the_proxy(@ForAll("blueprints") Blueprint blueprint) {
        List<String> expected = new Stage(blueprint, false, databases, events).run();
        assertThat(new Stage(blueprint, true, databases, events).run())
                .as("%s", blueprint)
                .isEqualTo(expected);

        isCommon(
                "an aspect in a self-called transaction",
                expected.stream().anyMatch(event -> event.matches("inner m[1-9].*true.*")));
        isCommon("selected", blueprint.has(Blueprint.Option.SELECTED));
        isCommon("both managers", expected.containsAll(List.of("begin 0", "begin 1")));
        isCommon("a transaction while closing", expected.lastIndexOf("begin 0") > expected.indexOf("close"));
    }

    @Property(seed = "20261221")
    void an_observed_application_does_what_it_does_with_txweave_off(@ForAll("blueprints") Blueprint blueprint) {
        Stage off = new Stage(blueprint, true, databases, events);
        Stage observed = new Stage(blueprint, true, databases, events);

        assertThat(observed.runWith("txweave.observe", "**"))
                .as("%s", blueprint)
                .isEqualTo(off.runWith("txweave.enabled", "false"));
        assertThat(observed.proxied).isEqualTo(off.proxied);
    }

    private static void isCommon(String label, boolean seen) {
        Statistics.label(label).collect(seen).coverage(all -> all.check(true).percentage(share -> share > 5));
    }
}
