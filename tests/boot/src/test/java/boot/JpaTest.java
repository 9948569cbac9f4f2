package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;

@SpringBootTest
@Import({Journal.class, JpaTest.Profiles.class, JpaTest.Lookups.class})
class JpaTest {
    @Autowired
    Customers customers;

    @Autowired
    Journal journal;

    static class Profiles {
        @Autowired
        Customers customers;

        public List<String> tagsOf(long id) {
            return load(id);
        }

        @Transactional(readOnly = true)
        private List<String> load(long id) {
            return List.copyOf(customers.getReferenceById(id).tags());
        }
    }

    @Repository
    static class Lookups {
        @PersistenceContext
        EntityManager entities;

        @Autowired
        Journal journal;

        @Transactional(noRollbackFor = EmptyResultDataAccessException.class)
        public void findNobody() {
            journal.write("searched");
            entities.createQuery("from Customer where name = 'nobody'", Customer.class)
                    .getSingleResult();
        }
    }

    @Test
    void lazy_loading_works_inside_a_private_method(@Autowired Profiles profiles) {
        Customer saved = customers.save(new Customer("a", "new", "local"));
        assertThat(profiles.tagsOf(saved.id)).containsExactlyInAnyOrder("new", "local");
    }

    @Test
    @Tag("as-today")
    void no_rollback_for_sees_the_translated_exception(@Autowired Lookups lookups) {
        assertThatThrownBy(lookups::findNobody).isInstanceOf(EmptyResultDataAccessException.class);
        assertThat(journal.drain()).containsExactly("searched");
    }

    @Test
    @Tag("as-today")
    void a_repositorys_default_method_gets_one_transaction(@Autowired AbstractPlatformTransactionManager manager) {
        AtomicInteger begun = new AtomicInteger();
        manager.addListener(new TransactionExecutionListener() {
            @Override
            public void beforeBegin(TransactionExecution transaction) {
                begun.incrementAndGet();
            }
        });
        Customer registered = customers.register("b");
        assertThat(begun).hasValue(1);
        assertThat(customers.existsById(registered.id)).isTrue();
    }
}
