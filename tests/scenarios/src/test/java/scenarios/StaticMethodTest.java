package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rule 7: a static method uses the one live context that can see its class. */
class StaticMethodTest extends Scenario {
    @Transactional
    static void save(Database db) {
        db.writeAndFail("a");
    }

    @Transactional
    static void saveUnreported(Database db) {
        db.write("a");
    }

    @Test
    void with_no_context_it_runs_plain_and_warns_once() {
        saveUnreported(db);
        saveUnreported(db);
        db.shows(0, "a", "a");
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("StaticMethodTest#saveUnreported(Database)", "static");
    }

    @Test
    void with_several_it_throws_and_names_them() {
        start(it -> it.setId("first"));
        start(it -> it.setId("second"));
        assertThatThrownBy(() -> save(db))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("StaticMethodTest#save(Database)", "first", "second");
        db.shows(0);
    }

    @Test
    void a_closed_or_failed_context_does_not_count() {
        start(new Database(), Transactions.class, it -> {}).close();
        assertThatThrownBy(() -> start(it -> it.registerBean(String.class, () -> {
                    throw new Failure();
                })))
                .isInstanceOf(BeanCreationException.class);
        start(it -> {});
        fails(() -> save(db));
        db.shows(1);
    }

    @Test
    void a_parent_and_its_children_count_as_the_parent() {
        ApplicationContext parent = start(it -> {});
        start(new Database(), Transactions.class, it -> it.setParent(parent));
        start(new Database(), Transactions.class, it -> it.setParent(parent));
        fails(() -> save(db));
        db.shows(1);
    }

    @Test
    void a_context_that_cannot_see_the_class_does_not_count() {
        ClassLoader blind = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.equals(StaticMethodTest.class.getName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        start(new Database(), Transactions.class, it -> it.setClassLoader(blind));
        start(it -> {});
        fails(() -> save(db));
        db.shows(1);
    }

    @Test
    void turned_off_it_runs_plain_without_a_warning() {
        start(it -> set(it, "txweave.enabled", "false"));
        fails(() -> save(db));
        db.shows(0, "a");
        assertThat(warnings.messages()).isEmpty();
    }

    static class Seeder extends Writes implements InitializingBean {
        @Override
        public void afterPropertiesSet() {
            fails(() -> save(db));
        }
    }

    @Test
    void it_works_while_the_context_starts() {
        start(Seeder.class);
        db.shows(1);
    }
}
