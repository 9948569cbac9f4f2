package shop;

import static io.github.txweave.test.ExpectedTransaction.committed;
import static io.github.txweave.test.ExpectedTransaction.rolledBack;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.test.TransactionRecorder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.FrameworkServlet;

/** Drives the shop over HTTP. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ShopTest {
    private final HttpClient client = HttpClient.newHttpClient();
    private Server server;

    @BeforeAll
    void start() throws Exception {
        server = new Server(Path.of("src/main/webapp"), Path.of("target/test-tomcat"), 0);
    }

    @AfterAll
    void stop() throws Exception {
        server.stop();
    }

    private CompletableFuture<HttpResponse<String>> post(String body) {
        return client.sendAsync(
                HttpRequest.newBuilder(server.address().resolve("/orders"))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private CompletableFuture<HttpResponse<String>> order(String product, int quantity) {
        return post("{\"product\":\"%s\",\"quantity\":%d}".formatted(product, quantity));
    }

    private String get(String path) {
        return client.sendAsync(
                        HttpRequest.newBuilder(server.address().resolve(path)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }

    @Test
    void an_order_takes_its_stock() {
        HttpResponse<String> response = order("chair", 2).join();
        assertThat(response.statusCode()).isEqualTo(201);
        assertThat(response.body()).contains("\"quantity\":2");
        assertThat(get("/products")).contains("{\"name\":\"chair\",\"stock\":3}");
    }

    @Test
    void a_refused_order_leaves_the_stock_unchanged_and_the_audit_entry_in_place() {
        ApplicationContext context = (ApplicationContext)
                server.application().getServletContext().getAttribute(FrameworkServlet.SERVLET_CONTEXT_PREFIX + "shop");
        try (TransactionRecorder recorder = TransactionRecorder.attachTo(context)) {
            HttpResponse<String> response = order("desk", 3).join();
            assertThat(response.statusCode()).isEqualTo(409);
            assertThat(response.body()).contains("Not enough desk");
            assertThat(recorder).ranExactly(rolledBack("OrderService.place", committed("OrderService.audit")));
        }
        assertThat(get("/products")).contains("{\"name\":\"desk\",\"stock\":2}");
        assertThat(get("/orders/audit")).contains("requested 3 x desk");
    }

    @Test
    void concurrent_orders_never_oversell() {
        List<CompletableFuture<HttpResponse<String>>> orders =
                IntStream.range(0, 40).mapToObj(i -> order("lamp", 1)).toList();
        assertThat(orders.stream()
                        .collect(Collectors.groupingBy(each -> each.join().statusCode(), Collectors.counting())))
                .isEqualTo(Map.of(201, 10L, 409, 30L));
        assertThat(get("/products")).contains("{\"name\":\"lamp\",\"stock\":0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"quantity":1} | product must be
            {"product":"lamp"} | quantity must be
            {"product":"lamp","quantity":-1} | quantity must be
            {"product":"lamp","quantity":1.5} | whole quantity
            not json | must be JSON
            """)
    void a_bad_request_gets_a_400_with_the_reason(String body, String reason) {
        HttpResponse<String> response = post(body).join();
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(reason);
    }
}
