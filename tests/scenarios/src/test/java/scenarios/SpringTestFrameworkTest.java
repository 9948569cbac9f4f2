package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.Database;
import scenarios.support.Scenario;

/** Rules 3 and 7 under Spring's test framework, which has transactions and contexts of its own. */
@SpringJUnitConfig(SpringTestFrameworkTest.Beans.class)
@DirtiesContext
@Transactional(propagation = REQUIRES_NEW)
class SpringTestFrameworkTest {
    private static final Database DB = new Database();
    private static AnnotationConfigApplicationContext rival;

    @Configuration(proxyBeanMethods = false)
    @Import(Scenario.Transactions.class)
    static class Beans {
        @Bean
        PlatformTransactionManager transactionManager() {
            return DB.manager();
        }

        @Bean
        InitializingBean callsWhileLoading() {
            return () -> assertThat(staticMethodHasTransaction()).isTrue();
        }
    }

    @Transactional(propagation = REQUIRES_NEW)
    static boolean staticMethodHasTransaction() {
        return isActualTransactionActive();
    }

    @Transactional(propagation = REQUIRES_NEW)
    private void seed() {
        DB.write("seed");
    }

    /** It has no transaction manager, so a call that went to it would throw. */
    @BeforeAll
    static void startAnotherContext() {
        rival = new AnnotationConfigApplicationContext(Scenario.Transactions.class);
    }

    @Test
    @Transactional(propagation = REQUIRES_NEW)
    void static_methods_use_the_tests_context_and_the_test_is_still_rolled_back() {
        DB.write("rolled back");
        seed();
        assertThat(staticMethodHasTransaction()).isTrue();
        assertThat(Scenario.elsewhere(SpringTestFrameworkTest::staticMethodHasTransaction))
                .isTrue();
    }

    @AfterAll
    static void only_the_helpers_row_remains() {
        rival.close();
        // One while loading, the test's own, the helper's and two static calls.
        DB.shows(5, "seed");
    }
}
