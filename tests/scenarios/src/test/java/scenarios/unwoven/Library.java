package scenarios.unwoven;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.InterceptSelfCalls;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.Writes;

/** Stands for a third-party jar: this package is left out of weaving. */
public final class Library {
    private Library() {}

    public static class Store extends Writes {
        @Transactional
        public void store() {
            db.writeAndFail("stored");
        }
    }

    public abstract static class Job extends Writes {
        public void execute() {
            step();
        }

        protected abstract void step();
    }

    @Transactional(propagation = REQUIRES_NEW)
    public abstract static class TransactionalJob extends Writes {
        public void execute() {
            db.write("job");
            step();
        }

        public abstract void step();
    }

    /** Overrides a woven method without being woven. */
    public static class Overriding extends scenarios.other.Audited {
        @Override
        public void save() {
            super.save();
            db.write("override");
        }
    }

    public static class Loses extends Writes {
        public void run() {
            save();
        }

        @Transactional
        private void save() {
            db.write("a");
        }
    }

    @InterceptSelfCalls
    public static class AsksForAdvice {
        @Cacheable("a")
        public int load() {
            return 1;
        }
    }
}
