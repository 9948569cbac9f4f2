package web;

import org.springframework.transaction.annotation.Transactional;

public class Checkout {
    @Transactional
    public void submit(core.Orders orders) {
        orders.calledInATransaction();
    }

    @Transactional
    private void hidden() {}
}
