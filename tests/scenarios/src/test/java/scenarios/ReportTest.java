package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 9: what txweave cannot do, it reports with the method, the reason and the remedy. */
class ReportTest extends Scenario {
    static class Outdated extends Writes {
        @javax.transaction.Transactional
        public void save() {
            db.write("a");
        }
    }

    @Test
    void an_annotation_that_this_spring_does_not_read() {
        assumeTrue(springMajorVersion() >= 6);
        Outdated bean = bean(Outdated.class);
        bean.save();
        bean.save();
        db.shows(0, "a", "a");
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("Outdated#save()", "@javax.transaction.Transactional", "Use Spring's own");
    }

    static class EagerConfigurer extends Writes implements TransactionManagementConfigurer, InitializingBean {
        @Override
        public void afterPropertiesSet() {
            save();
        }

        @Transactional
        private void save() {}

        @Override
        public TransactionManager annotationDrivenTransactionManager() {
            return db.manager();
        }
    }

    @Test
    void a_call_from_a_bean_that_the_transaction_advice_is_waiting_for() {
        start(EagerConfigurer.class);
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("EagerConfigurer#save()", "still creating", "Call it later");
    }

    @Transactional
    static class PatientConfigurer implements TransactionManagementConfigurer {
        private Database db;

        @Autowired
        public void setDatabase(Database db) {
            this.db = db;
        }

        @Override
        public TransactionManager annotationDrivenTransactionManager() {
            return db.manager();
        }
    }

    @Test
    @AsToday
    void such_a_bean_does_not_stop_the_context_from_starting() {
        start(PatientConfigurer.class, Orders.class);
        db.shows(0);
    }

    @Test
    void a_property_with_a_wrong_value() {
        assertThatThrownBy(() -> start(it -> set(it, "txweave.proxies", "perhaps")))
                .hasMessage("The property txweave.proxies is 'perhaps'. Set it to true or false.");
    }

    @Test
    void nothing_when_all_is_well() {
        fails(bean(Orders.class)::place);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void a_bean_that_is_created_before_any_post_processor() {
        start(it -> {
            it.register(Orders.class);
            it.addBeanFactoryPostProcessor(new BeanDefinitionRegistryPostProcessor() {
                @Override
                public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
                    it.getBeanFactory().getBean(Orders.class);
                }

                @Override
                public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {}
            });
        });
        assertThat(warnings.messages()).singleElement().asString().contains("'orders'", "created too early");
    }

    @Test
    void an_unwoven_class_that_loses_a_transaction_stops_the_start() {
        assertThatThrownBy(() ->
                        start(it -> it.registerBean(Library.Loses.class, definition -> definition.setLazyInit(true))))
                .hasMessageContainingAll("Library$Loses#save()", "private", "txweave-maven-plugin", "txweave.verify");
    }

    @ParameterizedTest
    @CsvSource({"warn, 1", "off, 0", "false, 0"})
    void unless_the_check_is_told_otherwise(String mode, int reports) {
        start(it -> {
            set(it, "txweave.verify", mode);
            it.register(Library.Loses.class);
        });
        assertThat(warnings.messages()).hasSize(reports).allMatch(message -> message.contains("Library$Loses#save()"));
    }

    record Early(Library.Store store) implements BeanPostProcessor, PriorityOrdered {
        @Override
        public int getOrder() {
            return 0;
        }
    }

    @Test
    void an_unwoven_bean_that_a_post_processor_needs_before_there_are_proxies() {
        start(it -> {
            it.registerBean("store", Library.Store.class);
            it.registerBean(Early.class, () -> new Early(it.getBean(Library.Store.class)));
        });
        assertThat(warnings.messages()).singleElement().asString().contains("'store'", "created too early");
    }
}
