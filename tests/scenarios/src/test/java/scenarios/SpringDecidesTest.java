package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.transaction.annotation.Propagation.MANDATORY;
import static org.springframework.transaction.annotation.Propagation.NESTED;
import static org.springframework.transaction.annotation.Propagation.NEVER;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;
import static org.springframework.transaction.annotation.Propagation.SUPPORTS;

import io.github.txweave.EnableTxWeave;
import java.io.IOException;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.RollbackOn;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rule 2: Spring decides what the annotation means. */
class SpringDecidesTest extends Scenario {
    static class Propagations extends Writes {
        public void without(Consumer<Propagations> call) {
            call.accept(this);
        }

        @Transactional
        public void within(Consumer<Propagations> call) {
            call.accept(this);
        }

        @Transactional
        private void required(Runnable work) {
            work.run();
        }

        @Transactional(propagation = MANDATORY)
        private void mandatory() {
            db.write("mandatory");
        }

        @Transactional(propagation = NEVER)
        private void never() {
            db.write("never");
        }

        @Transactional(propagation = SUPPORTS)
        private void supports() {
            db.writeAndFail("supports");
        }

        @Transactional(propagation = NOT_SUPPORTED)
        private void notSupported() {
            db.write("outside");
        }

        @Transactional(propagation = NESTED)
        private void nested() {
            db.writeAndFail("nested");
        }
    }

    @Test
    void mandatory_and_never_refuse() {
        Propagations bean = bean(Propagations.class);
        assertThatThrownBy(() -> bean.without(Propagations::mandatory))
                .isInstanceOf(IllegalTransactionStateException.class);
        assertThatThrownBy(() -> bean.within(Propagations::never)).isInstanceOf(IllegalTransactionStateException.class);
        db.shows(1);
    }

    @Test
    void supports_begins_nothing_and_not_supported_suspends() {
        Propagations bean = bean(Propagations.class);
        fails(() -> bean.without(Propagations::supports));
        fails(() -> bean.within(self -> {
            self.notSupported();
            db.writeAndFail("inside");
        }));
        db.shows(1, "supports", "outside");
    }

    @Test
    void nested_rolls_back_to_its_savepoint() {
        bean(Propagations.class).within(self -> {
            db.write("outer");
            fails(self::nested);
        });
        db.shows(1, "outer");
    }

    @Test
    void a_caught_failure_of_a_joined_call_dooms_the_transaction() {
        Propagations bean = bean(Propagations.class);
        assertThatThrownBy(() -> bean.within(self -> fails(() -> self.required(() -> db.writeAndFail("a")))))
                .isInstanceOf(UnexpectedRollbackException.class);
        db.shows(1);
    }

    @Test
    void the_current_status_can_be_marked_for_rollback() {
        bean(Propagations.class)
                .without(self -> self.required(() -> {
                    db.write("a");
                    TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
                }));
        db.shows(1);
    }

    static class Rules extends Writes {
        @Transactional
        private void checked() throws IOException {
            db.write("checked");
            throw new IOException();
        }

        @Transactional(rollbackFor = IOException.class)
        private void listed() throws IOException {
            db.write("listed");
            throw new IOException();
        }

        @Transactional(noRollbackFor = Failure.class)
        private void excused() {
            db.writeAndFail("excused");
        }

        @Transactional
        private Future<String> future() {
            db.write("future");
            return CompletableFuture.failedFuture(new Failure());
        }
    }

    @Test
    void rollback_rules_hold_and_exceptions_pass_unwrapped() {
        Rules bean = bean(Rules.class);
        assertThatThrownBy(bean::checked).isExactlyInstanceOf(IOException.class);
        assertThatThrownBy(bean::listed).isExactlyInstanceOf(IOException.class);
        fails(bean::excused);
        db.shows(3, "checked", "excused");
    }

    @Test
    void a_failed_future_rolls_back() {
        assumeTrue(springMajorVersion() >= 6);
        assertThat(bean(Rules.class).future()).isDone();
        db.shows(1);
    }

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement(rollbackOn = RollbackOn.ALL_EXCEPTIONS)
    @EnableTxWeave
    static class RollbackOnAll {}

    @Test
    void the_global_rollback_rule_holds() {
        assumeTrue(springMajorVersion() >= 6);
        Rules bean =
                start(db, RollbackOnAll.class, it -> it.register(Rules.class)).getBean(Rules.class);
        assertThatThrownBy(bean::checked).isExactlyInstanceOf(IOException.class);
        db.shows(1);
    }

    static class Attributes {
        @Transactional(readOnly = true, isolation = Isolation.SERIALIZABLE)
        private List<Object> read() {
            return List.of(
                    TransactionSynchronizationManager.isCurrentTransactionReadOnly(),
                    TransactionSynchronizationManager.getCurrentTransactionIsolationLevel(),
                    TransactionSynchronizationManager.getCurrentTransactionName());
        }

        @Transactional("${manager}")
        private void save(Database other) {
            other.writeAndFail("a");
        }
    }

    @Test
    void attributes_and_the_name_are_springs() {
        assertThat(bean(Attributes.class).read())
                .containsExactly(true, Connection.TRANSACTION_SERIALIZABLE, Attributes.class.getName() + ".read");
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, Xml.class})
    void a_placeholder_can_choose_the_manager(Class<?> configuration) {
        Database other = new Database();
        Attributes bean = start(db, configuration, it -> {
                    set(it, "manager", "other");
                    it.register(Attributes.class);
                    it.registerBean("other", PlatformTransactionManager.class, other::manager);
                })
                .getBean(Attributes.class);
        fails(() -> bean.save(other));
        other.shows(1);
        db.shows(0);
    }

    @Qualifier("other")
    static class Qualified {
        @Transactional
        private void save(Database other) {
            other.writeAndFail("a");
        }

        @Transactional
        static void saveStatic(Database other) {
            other.writeAndFail("b");
        }
    }

    @Test
    void a_qualifier_on_the_class_can_choose_the_manager() {
        assumeTrue(springMajorVersion() >= 6);
        Database other = new Database();
        Qualified bean = start(it -> {
                    it.register(Qualified.class);
                    it.registerBean("other", PlatformTransactionManager.class, other::manager);
                })
                .getBean(Qualified.class);
        fails(() -> bean.save(other));
        fails(() -> Qualified.saveStatic(other));
        other.shows(2);
    }

    static class Events extends Writes {
        final List<String> committed = new ArrayList<>();

        @Autowired
        ApplicationEventPublisher publisher;

        @Transactional
        private void publish(String event, Runnable then) {
            publisher.publishEvent(event);
            then.run();
        }

        @TransactionalEventListener
        public void on(String event) {
            committed.add(event);
        }

        public List<String> committed() {
            return committed;
        }
    }

    @Test
    void transactional_events_follow_the_outcome() {
        Events bean = bean(Events.class);
        bean.publish("kept", () -> {});
        fails(() -> bean.publish("lost", () -> db.writeAndFail("a")));
        assertThat(bean.committed()).containsExactly("kept");
    }

    @Test
    void a_users_own_interceptor_sees_the_new_calls() {
        List<String> seen = new ArrayList<>();
        TransactionInterceptor own = new TransactionInterceptor() {
            @Override
            public Object invoke(MethodInvocation invocation) throws Throwable {
                seen.add(invocation.getMethod().getName());
                return super.invoke(invocation);
            }
        };
        own.setTransactionAttributeSource(new AnnotationTransactionAttributeSource(false));
        Orders bean = start(it -> {
                    it.register(Orders.class);
                    it.registerBean(TransactionInterceptor.class, () -> own, definition -> definition.setPrimary(true));
                })
                .getBean(Orders.class);
        fails(bean::place);
        assertThat(seen).containsExactly("place", "audit");
        db.shows(2, "audit");
    }

    @Test
    void later_calls_are_like_the_first_and_follow_a_change_of_manager() {
        AtomicInteger rollbackEvents = new AtomicInteger();
        ApplicationContext context = start(it -> {
            it.register(Orders.class);
            it.addApplicationListener(event ->
                    rollbackEvents.addAndGet(event.getClass().getSimpleName().equals("MethodRollbackEvent") ? 1 : 0));
        });
        Orders orders = context.getBean(Orders.class);
        fails(orders::place);
        int eventsForOneCall = rollbackEvents.get();
        fails(orders::place);
        fails(orders::place);
        db.shows(6, "audit", "audit", "audit");
        assertThat(rollbackEvents).hasValue(3 * eventsForOneCall);

        Database other = new Database();
        context.getBean(TransactionInterceptor.class).setTransactionManager(other.manager());
        fails(orders::place);
        other.shows(2);
    }
}
