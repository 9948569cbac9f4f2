package quickstart;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.InterceptSelfCalls;
import java.util.List;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@InterceptSelfCalls
class Shop {
    private final Journal journal;

    Shop(Journal journal) {
        this.journal = journal;
    }

    @Transactional
    public void pay() {
        journal.write("payment");
        throw new Refused("card declined");
    }

    @Transactional
    public void placeOrder() {
        audit();
        journal.write("order");
        throw new Refused("out of stock");
    }

    @Transactional(propagation = REQUIRES_NEW)
    private void audit() {
        journal.write("audit");
    }

    public void refund() {
        bookRefund();
    }

    @Transactional
    private void bookRefund() {
        journal.write("debit");
        throw new Refused("no account to credit");
    }

    public void importProducts() {
        List.of("good", "bad").forEach(this::importProduct);
    }

    @Transactional
    public void importProduct(String product) {
        journal.write(product);
        if (product.equals("bad")) {
            throw new Refused("no price");
        }
    }

    public void quote() {
        price("tea");
        price("tea");
        throw new Refused("too dear");
    }

    @Cacheable("prices")
    private int price(String product) {
        journal.write("look-up");
        return product.length();
    }

    public void purge() {
        purge(journal);
    }

    @Transactional
    static void purge(Journal journal) {
        journal.write("tombstone");
        throw new Refused("still in use");
    }
}
