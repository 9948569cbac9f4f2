package io.github.txweave.internal.boot;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.binding.LiveContexts;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.context.Inventory;
import java.util.Map;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.context.ConfigurableApplicationContext;

/** Lists each bean's transactional methods, with their state and their counts. */
@Endpoint(id = "txweave")
public final class TxWeaveEndpoint {
    private final WovenContext context;
    private final ConfigurableListableBeanFactory beanFactory;

    TxWeaveEndpoint(ConfigurableApplicationContext application) {
        this.context = requireNonNull(LiveContexts.of(application));
        this.beanFactory = application.getBeanFactory();
        context.tallies().countActiveBeans();
    }

    @ReadOperation
    public Map<String, Object> beans() {
        return Map.of("beans", Inventory.of(context, beanFactory));
    }
}
