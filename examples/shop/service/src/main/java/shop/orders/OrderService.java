package shop.orders;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.util.List;
import java.util.UUID;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
class OrderService {
    private final OrderRepository orders;

    Order place(String product, int quantity) {
        // First, while this transaction has not taken its connection: a request then never holds two.
        audit("requested " + quantity + " x " + product);
        if (!orders.takeStock(product, quantity)) {
            throw new OrderRefused("There is no product named " + product);
        }
        if (orders.stockOf(product) < 0) {
            throw new OrderRefused("Not enough " + product + " in stock");
        }
        Order order = new Order(UUID.randomUUID(), product, quantity);
        orders.save(order);
        return order;
    }

    @Transactional(readOnly = true)
    List<String> auditTrail() {
        return orders.auditEntries();
    }

    @Transactional(propagation = REQUIRES_NEW)
    private void audit(String text) {
        orders.saveAuditEntry(text);
    }
}
