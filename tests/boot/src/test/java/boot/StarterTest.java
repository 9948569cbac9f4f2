package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.MANDATORY;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.internal.boot.TxWeaveAutoConfiguration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.aop.Advisor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;

class StarterTest {
    static class Annotated {
        @Transactional(propagation = MANDATORY)
        public String run() {
            return "plain";
        }
    }

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(TxWeaveAutoConfiguration.class))
            .withBean(Annotated.class);

    @Test
    @Tag("as-today")
    void a_context_without_a_transaction_manager_stays_as_it_is() {
        runner.run(context -> assertThat(context.getBean(Annotated.class).run()).isEqualTo("plain"));
    }

    @Test
    void a_context_with_one_gets_transaction_management() {
        runner.withBean(
                        PlatformTransactionManager.class,
                        () -> new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:")))
                .run(context -> assertThatThrownBy(context.getBean(Annotated.class)::run)
                        .isInstanceOf(IllegalTransactionStateException.class));
    }

    static class Independent {
        @Transactional(propagation = REQUIRES_NEW)
        public void save() {}

        public void saveBySelfCall() {
            save();
        }
    }

    @EnableAspectJAutoProxy
    static class OwnAdvisor {
        @Bean
        static Advisor transactions(TransactionManager manager) {
            return new TransactionAttributeSourceAdvisor(
                    new TransactionInterceptor(manager, new AnnotationTransactionAttributeSource()));
        }
    }

    @Test
    void a_context_with_an_advisor_of_its_own_gets_no_second_one() {
        CountingManager manager = new CountingManager();
        runner.withBean(PlatformTransactionManager.class, () -> manager)
                .withUserConfiguration(OwnAdvisor.class, Independent.class)
                .run(context -> {
                    context.getBean(Independent.class).save();
                    assertThat(manager.begun).isEqualTo(1);
                    context.getBean(Independent.class).saveBySelfCall();
                    assertThat(manager.begun).isEqualTo(2);
                });
    }
}
