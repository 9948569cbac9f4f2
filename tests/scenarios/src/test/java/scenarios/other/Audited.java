package scenarios.other;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.transaction.annotation.Transactional;
import scenarios.support.Writes;

/** A superclass in another package. */
public class Audited extends Writes {
    @Transactional(propagation = REQUIRES_NEW)
    public void save() {
        db.write("base");
    }

    @Transactional(propagation = REQUIRES_NEW)
    protected void guarded() {
        db.write("guarded");
    }

    @Transactional(propagation = REQUIRES_NEW)
    void local() {
        db.write("local");
    }

    public void callLocal() {
        local();
    }

    /** Overrides a package-private method, for subclasses outside the package to inherit. */
    public static class Middle extends Audited {
        @Override
        void local() {
            super.local();
            db.write("middle");
        }
    }
}
