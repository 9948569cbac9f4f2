package shop;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** The same tests, with only the JDBC URL changed. */
class ShopOnPostgresTest extends ShopTest {
    private EmbeddedPostgres postgres;

    @Override
    @BeforeAll
    void start() throws Exception {
        postgres = EmbeddedPostgres.start();
        System.setProperty("shop.jdbc.url", postgres.getJdbcUrl("postgres", "postgres"));
        super.start();
    }

    @Override
    @AfterAll
    void stop() throws Exception {
        System.clearProperty("shop.jdbc.url");
        try {
            super.stop();
        } finally {
            postgres.close();
        }
    }
}
