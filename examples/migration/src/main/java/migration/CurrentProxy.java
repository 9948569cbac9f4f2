package migration;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.aop.framework.AopContext;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.transaction.annotation.Transactional;

/** Before: the bean takes its own proxy from a thread-local. */
@EnableAspectJAutoProxy(exposeProxy = true)
class CurrentProxy implements Checkout {
    private final Journal journal;

    CurrentProxy(Journal journal) {
        this.journal = journal;
    }

    @Override
    @Transactional
    public void place() {
        ((CurrentProxy) AopContext.currentProxy()).audit();
        journal.writeAndFail("order");
    }

    @Transactional(propagation = REQUIRES_NEW)
    public void audit() {
        journal.write("audit");
    }
}
