package scenarios.selected.below;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Selected by the package above its own. */
public class Invoices {
    public void run() {
        send();
        plain();
    }

    @Audited
    private void send() {}

    void plain() {}

    @Retention(RetentionPolicy.RUNTIME)
    public @interface Audited {}
}
