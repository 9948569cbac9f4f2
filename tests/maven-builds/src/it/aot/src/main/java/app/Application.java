package app;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@SpringBootApplication
public class Application {
    /** Gets a proxy class at build time. */
    @Service
    static class Orders {
        @Transactional
        public void place(JdbcTemplate jdbc, Stock stock) {
            audit(jdbc);
            stock.reserve();
            throw new IllegalStateException();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void audit(JdbcTemplate jdbc) {
            jdbc.update("insert into entry values ('audit')");
        }
    }

    /** Cannot get one. */
    @Service
    record Stock(JdbcTemplate jdbc) {
        @Transactional
        void reserve() {
            jdbc.update("insert into entry values ('reservation')");
        }
    }

    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Application.class, arguments)) {
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
            jdbc.execute("create table entry (text varchar(100))");
            try {
                context.getBean(Orders.class).place(jdbc, context.getBean(Stock.class));
            } catch (IllegalStateException expected) {
                System.out.println("rows: " + jdbc.queryForList("select text from entry", String.class));
            }
        }
    }
}
