package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 1: an annotation on a method always applies. */
class MethodAnnotationTest extends Scenario {
    static class Modifiers extends Writes {
        public void call(String method) {
            switch (method) {
                case "public" -> open();
                case "protected" -> guarded();
                case "package-private" -> local();
                case "private" -> hidden();
                case "final" -> sealed();
                default -> shared(db);
            }
        }

        @Transactional
        public void open() {
            db.writeAndFail("a");
        }

        @Transactional
        protected void guarded() {
            db.writeAndFail("a");
        }

        @Transactional
        void local() {
            db.writeAndFail("a");
        }

        @Transactional
        private void hidden() {
            db.writeAndFail("a");
        }

        @Transactional
        public final void sealed() {
            db.writeAndFail("a");
        }

        @Transactional
        private static void shared(Database db) {
            db.writeAndFail("a");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"public", "protected", "package-private", "private", "final", "static"})
    void a_self_call_rolls_back(String method) {
        fails(() -> bean(Modifiers.class).call(method));
        db.shows(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"public", "protected", "package-private", "private", "final", "static"})
    void a_self_call_rolls_back_under_xml_configuration(String method) {
        Modifiers bean =
                start(db, Xml.class, it -> it.register(Modifiers.class)).getBean(Modifiers.class);
        fails(() -> bean.call(method));
        db.shows(1);
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, Xml.class})
    void an_outside_call_gets_one_transaction_whatever_the_modifiers(Class<?> configuration) {
        Modifiers bean =
                start(db, configuration, it -> it.register(Modifiers.class)).getBean(Modifiers.class);
        fails(bean::open);
        fails(bean::guarded);
        fails(bean::local);
        fails(bean::hidden);
        fails(bean::sealed);
        db.shows(5);
    }

    @Test
    void a_private_requires_new_commits_on_its_own() {
        fails(bean(Orders.class)::place);
        db.shows(2, "audit");
    }

    static class Callers extends Writes {
        public void run() throws ReflectiveOperationException {
            List.of("lambda").forEach(text -> save(text));
            List.of("reference").forEach(this::save);
            new Object() {
                void run() {
                    save("inner");
                }
            }.run();
            elsewhere(() -> save("thread"));
            Callers.class.getDeclaredMethod("save", String.class).invoke(this, "reflection");
        }

        @Transactional
        private boolean save(String text) {
            db.write(text);
            return true;
        }
    }

    @Test
    void any_kind_of_caller_gets_the_transaction() throws ReflectiveOperationException {
        bean(Callers.class).run();
        db.shows(5, "lambda", "reference", "inner", "thread", "reflection");
    }

    static class Step extends Library.Job {
        @Override
        @Transactional
        protected void step() {
            db.writeAndFail("a");
        }
    }

    @Test
    void a_template_method_in_a_library_gets_it() {
        fails(bean(Step.class)::execute);
        db.shows(1);
    }

    static class Callbacks extends Writes {
        @Autowired
        @Transactional
        void inject(Database injected) {
            injected.write("inject");
        }

        @PostConstruct
        @javax.annotation.PostConstruct
        @Transactional
        private void init() {
            db.write("init");
        }

        @PreDestroy
        @javax.annotation.PreDestroy
        @Transactional
        void stop() {
            db.write("stop");
        }
    }

    @Test
    void an_annotated_callback_gets_it() {
        start(Callbacks.class).close();
        db.shows(3, "inject", "init", "stop");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Transactional(propagation = REQUIRES_NEW)
    @interface Autonomous {}

    @Retention(RetentionPolicy.RUNTIME)
    @Autonomous
    @interface AuditStep {}

    interface Declared {
        void save(Runnable work);

        @jakarta.transaction.Transactional
        @javax.transaction.Transactional
        void saveByStandard(Runnable work);

        @Transactional
        void saveByInterface(Runnable work);
    }

    static class Annotations extends Writes implements Declared {
        @Override
        @AuditStep
        public void save(Runnable work) {
            work.run();
        }

        @Override
        public void saveByStandard(Runnable work) {
            work.run();
        }

        @Override
        public void saveByInterface(Runnable work) {
            work.run();
        }

        @jakarta.transaction.Transactional
        @javax.transaction.Transactional
        private void jta() {
            db.writeAndFail("a");
        }

        @jakarta.ejb.TransactionAttribute
        private void ejb() {
            db.writeAndFail("a");
        }

        public void call(Consumer<Annotations> call) {
            call.accept(this);
        }
    }

    @Test
    void composed_standard_and_inherited_annotations_count() {
        Annotations bean = bean(Annotations.class, ClassProxies.class);
        Runnable work = () -> db.writeAndFail("a");
        fails(() -> bean.call(self -> self.save(work)));
        fails(() -> bean.call(self -> self.saveByInterface(work)));
        fails(() -> bean.call(self -> self.saveByStandard(work)));
        fails(() -> bean.call(Annotations::jta));
        db.shows(4);
    }

    @Test
    void the_ejb_annotation_counts() {
        assumeTrue(springMajorVersion() >= 6);
        fails(() -> bean(Annotations.class, ClassProxies.class).call(Annotations::ejb));
        db.shows(1);
    }

    @Test
    @AsToday
    void a_standard_annotation_on_an_interface_gets_one_boundary_from_outside() {
        Declared bean = start(Annotations.class).getBean(Declared.class);
        fails(() -> bean.saveByStandard(() -> db.writeAndFail("a")));
        db.shows(1);
    }

    interface Defaults {
        default void run(Database db) {
            open(db);
            hidden(db);
            shared(db);
        }

        @Transactional(propagation = REQUIRES_NEW)
        default void open(Database db) {
            db.write("default");
        }

        @Transactional
        private void hidden(Database db) {
            db.write("private");
        }

        @Transactional
        static void shared(Database db) {
            db.write("static");
        }
    }

    static class OnlyDefaults implements Defaults {
        @Override
        public boolean equals(Object other) {
            return other instanceof OnlyDefaults;
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    @Test
    void methods_of_an_interface_get_it() {
        Defaults bean = start(OnlyDefaults.class).getBean(Defaults.class);
        bean.run(db);
        bean.open(db);
        db.shows(4, "default", "private", "static", "default");
    }

    @Test
    @AsToday
    void an_equal_object_does_not_borrow_a_beans_context() {
        start(OnlyDefaults.class);
        new OnlyDefaults().open(db);
        db.shows(0, "default");
    }

    interface Saves {
        void run();

        @Transactional
        void save();
    }

    static class Unrelated extends Writes {
        public void run() {
            save();
        }

        public void save() {
            db.writeAndFail("a");
        }
    }

    static class Joined extends Unrelated implements Saves {}

    @Test
    @Tag("needs-whole-program")
    void an_inherited_implementation_of_an_annotated_interface_gets_it() {
        Saves bean = start(Joined.class).getBean(Saves.class);
        fails(bean::run);
        fails(bean::save);
        db.shows(2);
    }

    @Test
    @AsToday
    void the_same_superclass_without_that_interface_does_not() {
        fails(bean(Unrelated.class)::run);
        db.shows(0, "a");
    }

    static class Recursive extends Writes {
        @Transactional
        public void descend(int levels) {
            if (levels == 0) {
                db.write("leaf");
            } else {
                descend(levels - 1);
            }
        }

        @Transactional
        private long framesAt(int levels) {
            return levels > 0
                    ? framesAt(levels - 1)
                    : StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
                            .walk(Stream::count);
        }
    }

    @Test
    void a_joined_recursion_takes_nine_frames_a_level() throws InterruptedException {
        Recursive bean = bean(Recursive.class);
        // The first calls of a class go a longer way.
        bean.framesAt(20);
        assertThat(bean.framesAt(2) - bean.framesAt(1)).isLessThanOrEqualTo(9);

        // A frame's size depends on what the JIT has compiled so far, so this is below the usual limit.
        Thread deep = new Thread(null, () -> bean.descend(620), "deep", 1 << 20);
        deep.start();
        deep.join();
        db.shows(4, "leaf");
    }
}
