package scenarios.support;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.io.Serializable;
import org.springframework.transaction.annotation.Transactional;

/** The standard fixture: {@link #place} must lose its order and keep its audit row, in two transactions. */
public class Orders extends Writes implements Serializable {
    @Transactional
    public void place() {
        audit();
        db.writeAndFail("order");
    }

    @Transactional(propagation = REQUIRES_NEW)
    private void audit() {
        db.write("audit");
    }
}
