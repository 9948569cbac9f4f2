package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;

/** A new transaction has a new Hibernate session, on which the application's aspect has to switch the filter on. */
@SpringBootTest
@Import({TenantFilterTest.Invoices.class, TenantFilterTest.TenantAspect.class})
class TenantFilterTest {

    @Entity(name = "Invoice")
    @FilterDef(name = "tenant", parameters = @ParamDef(name = "name", type = String.class))
    @Filter(name = "tenant", condition = "tenant = :name")
    static class Invoice {
        @Id
        String tenant;
    }

    @Aspect
    static class TenantAspect {
        @PersistenceContext
        EntityManager entities;

        @Before("execution(* boot.TenantFilterTest.Invoices.*(..))")
        public void filter() {
            entities.unwrap(Session.class).enableFilter("tenant").setParameter("name", "ours");
        }
    }

    static class Invoices {
        @PersistenceContext
        EntityManager entities;

        @Transactional
        public List<String> report() {
            return tenants();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private List<String> tenants() {
            return entities.createQuery("select tenant from Invoice", String.class)
                    .getResultList();
        }
    }

    @Test
    @Tag("as-today")
    void a_self_called_new_transaction_reads_one_tenants_rows(
            @Autowired Invoices invoices, @Autowired JdbcTemplate jdbc) {
        jdbc.update("insert into invoice (tenant) values ('ours'), ('theirs')");
        assertThat(invoices.report()).containsExactly("ours");
    }
}
