package app;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

@SpringBootApplication
public class Application {
    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Application.class, arguments)) {
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
            jdbc.execute("create table entry (text varchar(100))");
            Orders orders = context.getBean(Orders.class);
            for (Runnable call :
                    List.<Runnable>of(orders::place, orders::refund, context.getBean(Stock.class)::reserve)) {
                try {
                    call.run();
                } catch (Exception expected) {
                    System.out.println("failed: " + expected);
                }
            }
            System.out.println("rows: " + jdbc.queryForList("select text from entry", String.class));
        }
    }
}
