package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import jakarta.persistence.EntityManager;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.jpa.repository.support.JpaEntityInformation;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;

/** Spring Data makes a repository's base class with new, and puts a proxy with advice of its own before it. */
@SpringBootTest
@Import({RepositoryBaseClassTest.Repositories.class, Journal.class})
class RepositoryBaseClassTest {
    private final AtomicInteger begun = new AtomicInteger();

    @Autowired
    AuditedCustomers customers;

    @Autowired
    Journal journal;

    @EnableJpaRepositories(
            repositoryBaseClass = Audited.class,
            considerNestedRepositories = true,
            basePackageClasses = AuditedCustomers.class)
    static class Repositories {}

    @NoRepositoryBean
    interface Audits<T> extends JpaRepository<T, Long> {
        void saveAndFail(T entity);

        void audit(String text);
    }

    interface AuditedCustomers extends Audits<Customer> {
        /** The base class has it with a wider parameter. */
        @Override
        void saveAndFail(Customer customer);
    }

    static class Audited<T> extends SimpleJpaRepository<T, Long> implements Audits<T> {
        private final EntityManager entities;

        Audited(JpaEntityInformation<T, Long> information, EntityManager entities) {
            super(information, entities);
            this.entities = entities;
        }

        @Override
        @Transactional
        public void saveAndFail(T entity) {
            audit("public");
            auditPrivately();
            save(entity);
            throw new UnsupportedOperationException();
        }

        @Override
        @Transactional(propagation = REQUIRES_NEW)
        public void audit(String text) {
            entities.createNativeQuery("insert into entry values (?)")
                    .setParameter(1, text)
                    .executeUpdate();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void auditPrivately() {
            entities.createNativeQuery("insert into entry values ('private')").executeUpdate();
        }
    }

    @BeforeEach
    void count(@Autowired AbstractPlatformTransactionManager manager) {
        manager.addListener(new TransactionExecutionListener() {
            @Override
            public void beforeBegin(TransactionExecution transaction) {
                begun.incrementAndGet();
            }
        });
    }

    @Test
    void its_private_and_self_called_methods_get_their_transactions() {
        assertThatThrownBy(() -> customers.saveAndFail(new Customer("lost")))
                .isInstanceOf(UnsupportedOperationException.class);
        assertThat(begun).hasValue(3);
        assertThat(journal.drain()).containsExactly("private", "public");
        assertThat(customers.count()).isZero();
    }

    @Test
    @Tag("as-today")
    void a_call_through_the_repository_has_one_boundary() {
        customers.audit("once");
        assertThat(begun).hasValue(1);
        assertThat(journal.drain()).containsExactly("once");
    }
}
