package toolchains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small application, in Java 8 source, that prints its committed rows and the transactions begun. */
final class SampleApplication {
    static final String WOVEN = "[audit, part] in 3";
    static final String UNWOVEN = "[part] in 2";

    private static final String SOURCE = """
            package app;

            import org.springframework.context.annotation.*;
            import org.springframework.jdbc.core.JdbcTemplate;
            import org.springframework.jdbc.datasource.*;
            import org.springframework.transaction.*;
            import org.springframework.transaction.annotation.*;

            @io.github.txweave.EnableTxWeave
            %s
            public class Main {
                static final DriverManagerDataSource SOURCE = new DriverManagerDataSource("jdbc:h2:mem:a;DB_CLOSE_DELAY=-1");
                static final JdbcTemplate JDBC = new JdbcTemplate(SOURCE);
                static int begun;

                interface Audits {
                    default void audit() { write(1L); }
                    @Transactional(propagation = Propagation.REQUIRES_NEW)
                    default void write(long times) { JDBC.update("insert into entry values ('audit')"); }
                }

                static class Orders implements Audits {
                    @Transactional public void place(boolean refused) {
                        audit();
                        JDBC.update("insert into entry values ('order')");
                        if (refused) {
                            throw new IllegalStateException();
                        }
                        JDBC.update("insert into entry values ('never reached')");
                    }
                }

                @Transactional(propagation = Propagation.REQUIRES_NEW)
                static class Blanket {
                    public void run() { part(); }
                    void part() { JDBC.update("insert into entry values ('part')"); }
                }

                @Bean static PlatformTransactionManager transactionManager() {
                    return new DataSourceTransactionManager(SOURCE) {
                        @Override protected void doBegin(Object transaction, TransactionDefinition definition) {
                            begun++;
                            super.doBegin(transaction, definition);
                        }
                    };
                }

                public static void main(String[] arguments) {
                    SOURCE.setDriverClassName("org.h2.Driver");
                    JDBC.execute("create table entry (text varchar(100))");
                    try (AnnotationConfigApplicationContext context =
                            new AnnotationConfigApplicationContext(Main.class, Orders.class, Blanket.class)) {
                        context.getBean(Blanket.class).run();
                        context.getBean(Orders.class).place(true);
                    } catch (IllegalStateException expected) {
                        System.out.println(JDBC.queryForList("select text from entry order by text", String.class) + " in " + begun);
                    }
                }
            }
            """;

    private SampleApplication() {}

    static Path write(Path folder) throws IOException {
        return write(folder, "@EnableTransactionManagement(proxyTargetClass = true)");
    }

    static Path write(Path folder, String configuration) throws IOException {
        return Files.writeString(Files.createDirectories(folder).resolve("Main.java"), SOURCE.formatted(configuration));
    }

    static String run(Object... classPath) {
        return Tools.java("-Dtxweave.verify=off", "-cp", Tools.classPath(classPath), "app.Main")
                .succeeded();
    }
}
