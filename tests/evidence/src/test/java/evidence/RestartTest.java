package evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.transaction.annotation.Propagation;

class RestartTest {
    @Test
    void after_50_restarts_the_class_loaders_and_beans_can_be_collected() throws ReflectiveOperationException {
        List<Reference<Object>> references = new ArrayList<>();
        for (int restart = 0; restart < 50; restart++) {
            references.addAll(runOnce());
        }
        clearSoftReferences();
        assertThat(references).hasSize(100).allMatch(reference -> reference.refersTo(null));
    }

    private static List<Reference<Object>> runOnce() throws ReflectiveOperationException {
        Design.Code calls = new Design.Code(
                new Design.Declared(Propagation.REQUIRES_NEW, false, false),
                List.of(new Design.Step(Design.Action.CALL, 0)));
        Generator generator = Generator.of(
                new Design(
                        Stream.of(Design.Modifiers.PUBLIC, Design.Modifiers.PRIVATE, Design.Modifiers.STATIC)
                                .map(modifiers -> new Design.Operation(modifiers, false, calls, null))
                                .toList(),
                        null,
                        false),
                false);
        try (Arena arena = new Arena(Arena.Mode.WOVEN)) {
            Object bean = arena.create(generator);
            assertThat(arena.run(generator, bean).events())
                    .filteredOn("begin"::equals)
                    .hasSize(3);
            return List.of(
                    new WeakReference<>(arena.loader), new WeakReference<>(AopProxyUtils.getSingletonTarget(bean)));
        }
    }

    /** Spring's reflection caches are soft, and the JVM clears those before it gives up on an allocation. */
    private static void clearSoftReferences() {
        for (int round = 0; round < 3; round++) {
            assertThatThrownBy(() -> assertThat(new long[Integer.MAX_VALUE - 8]).isEmpty())
                    .isInstanceOf(OutOfMemoryError.class);
            // Its caches drop an entry only when they are next used.
            new Arena(Arena.Mode.SPRING_ALONE).close();
        }
    }
}
