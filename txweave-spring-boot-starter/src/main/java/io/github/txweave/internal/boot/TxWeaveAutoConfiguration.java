package io.github.txweave.internal.boot;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.binding.LiveContexts;
import io.github.txweave.internal.context.Registrar;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Needs no place in the auto-configuration order: the installer looks at the context once it is fully defined. */
@AutoConfiguration
@ConditionalOnClass(TransactionInterceptor.class)
@Import(Registrar.class)
public final class TxWeaveAutoConfiguration {
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class WithActuator {
        @Bean
        @ConditionalOnAvailableEndpoint
        TxWeaveEndpoint txweaveEndpoint(ConfigurableApplicationContext application) {
            return new TxWeaveEndpoint(application);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static class WithMicrometer {
        @Bean
        MeterBinder txweaveMetrics(ApplicationContext application) {
            return new CallMetrics(requireNonNull(LiveContexts.of(application)).tallies());
        }
    }
}
