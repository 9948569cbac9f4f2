package app;

import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.devtools.restart.Restarter;
import org.springframework.transaction.annotation.Transactional;

/** Says whether a private method has a transaction. Under devtools it then restarts itself once. */
@SpringBootApplication
public class Application {
    public static void main(String[] arguments) {
        SpringApplication.run(Application.class, arguments)
                .getBean(Application.class)
                .run();
        if (loader().startsWith("Restart") && System.setProperty("restarted", "true") == null) {
            Restarter.getInstance().restart();
        } else {
            System.exit(0);
        }
    }

    void run() {
        report();
    }

    @Transactional
    private void report() {
        System.out.println("transaction " + isActualTransactionActive() + " in " + loader());
    }

    private static String loader() {
        return Application.class.getClassLoader().getClass().getSimpleName();
    }
}
