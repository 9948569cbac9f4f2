package migration.repository;

import static io.github.txweave.test.ExpectedTransaction.committed;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.test.TransactionRecorder;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** Both repositories leave the same rows, in the same transactions. */
class RepositoryTest {
    private static void exercise(
            ApplicationContext context,
            UnaryOperator<Book> save,
            Consumer<Book> delete,
            Function<Long, Optional<Book>> load,
            Supplier<List<Book>> list) {
        TransactionRecorder recorder = TransactionRecorder.attachTo(context);
        Book kept = save.apply(new Book("kept"));
        delete.accept(save.apply(new Book("deleted")));
        assertThat(load.apply(kept.getId()))
                .hasValue(kept)
                .get()
                .isNotSameAs(kept)
                .isNotEqualTo(new Book("kept"));
        assertThat(list.get()).extracting(book -> book.title).containsExactly("kept");
        assertThat(recorder)
                .ranExactly(
                        committed("save"),
                        committed("save"),
                        committed("delete"),
                        committed("load"),
                        committed("list"));
    }

    @Test
    @Tag("before")
    void with_the_delegate() {
        try (var context =
                new AnnotationConfigApplicationContext(Persistence.class, DelegatingRepository.Books.class)) {
            DelegatingRepository.Books books = context.getBean(DelegatingRepository.Books.class);
            exercise(context, books::save, books::delete, books::load, books::list);
        }
    }

    @Test
    void without_it() {
        try (var context = new AnnotationConfigApplicationContext(Persistence.class, PlainRepository.Books.class)) {
            PlainRepository.Books books = context.getBean(PlainRepository.Books.class);
            exercise(context, books::save, books::delete, books::load, books::list);
        }
    }
}
