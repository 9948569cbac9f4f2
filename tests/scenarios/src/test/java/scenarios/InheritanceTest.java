package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import scenarios.other.Audited;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 5: a super call from an override is not a second call, nor is a bridge method. */
class InheritanceTest extends Scenario {
    static class Child extends Audited {
        @Override
        public void save() {
            super.save();
            db.write("child");
        }

        @Override
        protected void guarded() {
            super.guarded();
            db.write("child");
        }

        public void call(Consumer<Child> call) {
            call.accept(this);
        }

        public void saveAsParent() {
            super.save();
        }

        /** No override: the superclass's method of this name is private to its package. */
        @Transactional(propagation = NOT_SUPPORTED)
        void local() {
            db.write("unrelated");
        }
    }

    static class Grandchild extends Child {
        @Override
        @Transactional(propagation = REQUIRES_NEW)
        public void save() {
            super.save();
            super.save();
        }
    }

    @Test
    @AsToday
    void super_calls_through_three_levels_share_one_boundary() {
        bean(Grandchild.class).save();
        db.shows(1, "base", "child", "base", "child");
    }

    @Test
    void the_same_holds_for_a_self_call() {
        bean(Grandchild.class).call(self -> {
            self.save();
            self.guarded();
        });
        db.shows(2, "base", "child", "base", "child", "guarded", "child");
    }

    static class Indirect extends Audited {
        @Override
        public void save() {
            elsewhere(Executors.callable(super::save));
            saveAsParent();
        }

        private void saveAsParent() {
            super.save();
        }
    }

    @Test
    void the_text_of_the_override_decides_and_not_what_is_running() {
        bean(Indirect.class).save();
        // The override's own, and that of the helper's call. The lambda goes on with the override's call.
        db.shows(2, "base", "base");
    }

    static class QualifiedBase {
        @Transactional
        public void save(Database to) {
            to.writeAndFail("base");
        }
    }

    @Qualifier("other")
    static class Qualified extends QualifiedBase {
        @Override
        @Transactional(propagation = NOT_SUPPORTED)
        public void save(Database to) {
            to.write("override");
        }

        public void saveAsParent(Database to) {
            super.save(to);
        }
    }

    @Test
    void a_super_call_has_the_superclasss_annotation_and_the_beans_manager() {
        assumeTrue(springMajorVersion() >= 6);
        Database other = new Database();
        Qualified bean = start(it -> {
                    it.register(Qualified.class);
                    it.registerBean("other", PlatformTransactionManager.class, other::manager);
                })
                .getBean(Qualified.class);
        fails(() -> bean.saveAsParent(other));
        bean.save(other);
        other.shows(1, "override");
        db.shows(0);
    }

    static class OptsOut extends Audited {
        @Override
        @Transactional(propagation = NOT_SUPPORTED)
        public void save() {
            super.save();
        }

        public void saveAsParent() {
            super.save();
        }
    }

    @Test
    @AsToday
    void the_overrides_annotation_governs_the_super_call() {
        bean(OptsOut.class).save();
        db.shows(0, "base");
    }

    @Test
    void a_super_call_from_another_method_is_a_call_with_the_superclasss_annotation() {
        bean(OptsOut.class).saveAsParent();
        db.shows(1, "base");
    }

    @Test
    @AsToday
    void an_unwoven_override_gets_one_boundary() {
        bean(Library.Overriding.class).save();
        db.shows(1, "base", "override");
    }

    @Test
    void a_package_private_method_is_not_overridden_from_another_package() {
        Child bean = bean(Child.class);
        bean.callLocal();
        bean.call(Child::local);
        db.shows(1, "local", "unrelated");
    }

    static class BelowMiddle extends Audited.Middle {}

    @Test
    void a_package_private_override_is_seen_from_a_subclass_in_another_package() {
        bean(BelowMiddle.class).callLocal();
        db.shows(1, "local", "middle");
    }

    abstract static class Repository<T> extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public Object save(T entity) {
            db.write("base");
            return entity;
        }

        public void saveAll(List<T> entities) {
            entities.forEach(this::save);
        }
    }

    static class Texts extends Repository<String> {
        @Override
        public String save(String text) {
            super.save(text);
            db.write(text);
            return text;
        }

        public void save(int number) {
            db.write("overload");
        }
    }

    @Test
    @AsToday
    void a_generic_covariant_override_gets_one_boundary_by_either_signature() {
        Texts bean = bean(Texts.class);
        Repository<String> erased = bean;
        assertThat(bean.save("a")).isEqualTo("a");
        assertThat(erased.save("b")).isEqualTo("b");
        bean.save(1);
        db.shows(2, "base", "a", "base", "b", "overload");
    }

    @Test
    void a_self_call_through_a_bridge_gets_one_boundary() {
        bean(Texts.class).saveAll(List.of("a", "b"));
        db.shows(2, "base", "a", "base", "b");
    }

    static class Hidden extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public void save() {
            db.write("a");
        }

        public void run() {
            save();
        }
    }

    /** javac gives a public class bridges to the public methods of a package-private superclass. */
    public static class Visible extends Hidden {}

    @Test
    void a_visibility_bridge_adds_no_boundary() {
        Visible bean = bean(Visible.class);
        bean.save();
        bean.run();
        db.shows(2, "a", "a");
    }

    interface Saves<T> {
        @Transactional(propagation = REQUIRES_NEW)
        default void save(Database db, T value) {
            db.write("default");
        }
    }

    interface SavesTwice extends Saves<String> {
        @Override
        default void save(Database db, String value) {
            Saves.super.save(db, value);
            db.write(value);
        }
    }

    static class ByDefault implements SavesTwice {
        @Override
        public void save(Database db, String value) {
            SavesTwice.super.save(db, value);
        }
    }

    @Test
    @AsToday
    void super_calls_to_default_methods_share_one_boundary() {
        Saves<String> bean = start(ByDefault.class).getBean(SavesTwice.class);
        bean.save(db, "a");
        db.shows(1, "default", "a");
    }

    static class PrivateParent extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        private void save() {
            db.write("parent");
        }

        void saveParent() {
            save();
        }
    }

    static class PrivateChild extends PrivateParent {
        @Transactional(propagation = REQUIRES_NEW)
        private void save() {
            saveParent();
            db.writeAndFail("child");
        }
    }

    @Test
    void private_methods_of_one_name_are_different_methods() {
        fails(bean(PrivateChild.class)::save);
        db.shows(2, "parent");
    }

    @Transactional(propagation = REQUIRES_NEW)
    static class BlanketParent extends Writes {
        public void save() {
            db.write("parent");
        }
    }

    @Transactional
    static class BlanketChild extends BlanketParent {
        public void run() {
            save();
            db.writeAndFail("child");
        }

        @Override
        public void save() {
            super.save();
            within(super::save);
        }

        @Transactional
        private void within(Runnable work) {
            work.run();
        }
    }

    @Test
    @AsToday
    void an_override_that_is_no_boundary_itself_still_shares_its_call_with_super() {
        fails(bean(BlanketChild.class)::run);
        db.shows(1);
    }
}
