package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.ReactiveTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import scenarios.support.AsToday;
import scenarios.support.Failure;
import scenarios.support.Scenario;

/** Mono and Flux on R2DBC, where the body runs after the call has returned. */
class ReactiveTest extends Scenario {
    private final AtomicInteger begun = new AtomicInteger();
    private final ConnectionFactory connections =
            ConnectionFactories.get("r2dbc:h2:mem:///" + UUID.randomUUID() + "?options=DB_CLOSE_DELAY=-1");
    private final DatabaseClient client = DatabaseClient.create(connections);

    static class Store {
        @Autowired
        DatabaseClient client;

        public <T> T call(Function<Store, T> call) {
            return call.apply(this);
        }

        @Transactional(propagation = REQUIRES_NEW)
        public Mono<Void> save(String text, Mono<Void> then) {
            return insert(client, text).then(then);
        }

        @Transactional
        private Flux<String> saveAll(Flux<String> texts) {
            return texts.concatMap(text -> insert(client, text).thenReturn(text));
        }
    }

    @Transactional
    static class Blanket {
        public Mono<String> load() {
            return Mono.just("a").map(this::format);
        }

        public String format(String text) {
            return text.toUpperCase(Locale.ROOT);
        }
    }

    private static Mono<Void> insert(DatabaseClient client, String text) {
        return client.sql("insert into entry values (:text)").bind("text", text).then();
    }

    private <T> T reactiveBean(Class<T> type, Consumer<AnnotationConfigApplicationContext> more) {
        client.sql("create table entry(text varchar(200))").then().block();
        R2dbcTransactionManager manager = new R2dbcTransactionManager(connections) {
            @Override
            protected Mono<Void> doBegin(
                    org.springframework.transaction.reactive.TransactionSynchronizationManager synchronizations,
                    Object transaction,
                    TransactionDefinition definition) {
                begun.incrementAndGet();
                return super.doBegin(synchronizations, transaction, definition);
            }
        };
        return startBare(more.andThen(it -> {
                    it.register(Transactions.class, type);
                    it.registerBean(ReactiveTransactionManager.class, () -> manager);
                    it.registerBean(DatabaseClient.class, () -> client);
                }))
                .getBean(type);
    }

    private Store store() {
        return reactiveBean(Store.class, it -> {});
    }

    private void shows(int transactions, String... rows) {
        assertThat(client.sql("select text from entry")
                        .fetch()
                        .all()
                        .map(row -> row.get("text"))
                        .collectList()
                        .block())
                .containsExactlyInAnyOrderElementsOf(List.of(rows));
        assertThat(begun).hasValue(transactions);
    }

    @Test
    void a_self_called_mono_commits_or_rolls_back() {
        Store store = store();
        store.call(self -> self.save("kept", Mono.empty())).block();
        fails(store.call(self -> self.save("lost", Mono.error(new Failure())))::block);
        shows(2, "kept");
    }

    @Test
    void a_private_flux_commits_or_rolls_back_as_a_whole() {
        Store store = store();
        store.saveAll(Flux.just("a", "b")).blockLast();
        fails(store.saveAll(Flux.just("c").concatWith(Mono.error(new Failure())))::blockLast);
        shows(2, "a", "b");
    }

    @Test
    void a_cancelled_flux_rolls_back() {
        assertThat(store().saveAll(Flux.just("a").concatWith(Flux.never()))
                        .next()
                        .block())
                .isEqualTo("a");
        shows(1);
    }

    @Test
    @AsToday
    void through_the_proxy_there_is_one_boundary_for_each_subscription() {
        Mono<Void> save = store().save("a", Mono.empty()).subscribeOn(Schedulers.boundedElastic());
        shows(0);
        save.block();
        save.block();
        shows(2, "a", "a");
    }

    @Test
    @AsToday
    void inner_advice_that_defers_the_call_again_adds_no_boundary() {
        MethodInterceptor defers = call -> Mono.defer(() -> {
                    try {
                        return (Mono<?>) call.proceed();
                    } catch (Throwable failure) {
                        return Mono.error(failure);
                    }
                })
                .subscribeOn(Schedulers.boundedElastic());
        reactiveBean(Store.class, advice("save", 200, defers))
                .save("a", Mono.empty())
                .block();
        shows(1, "a");
    }

    @Test
    @AsToday
    void a_plain_helper_under_a_class_annotation_still_works() {
        assertThat(reactiveBean(Blanket.class, it -> {}).load().block()).isEqualTo("A");
        shows(1);
    }
}
