package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import com.jayway.jsonpath.JsonPath;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.annotation.Transactional;

/** The endpoint and the counter, over HTTP. */
class ActuatorTest {
    /** The other tests bring Spring Batch and method security, and Boot 3 would configure far more for them. */
    private static final String NOT_WANTED_ON_BOOT_3 =
            "org.springframework.boot.autoconfigure.batch.BatchAutoConfiguration,"
                    + "org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration,"
                    + "org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration,"
                    + "org.springframework.boot.actuate.autoconfigure.security.servlet.ManagementWebSecurityAutoConfiguration";

    static class Active {
        @Transactional
        public void place() {
            audit();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void audit() {}
    }

    static class Watched extends Active {}

    private static ConfigurableApplicationContext start(String... properties) {
        return new SpringApplicationBuilder(Application.class, Active.class, Watched.class)
                .web(WebApplicationType.SERVLET)
                .properties("server.port=0", "server.address=127.0.0.1", "txweave.observe=**.ActuatorTest$Watched")
                .properties(properties)
                .run(
                        "--spring.main.web-application-type=servlet",
                        "--spring.autoconfigure.exclude=" + NOT_WANTED_ON_BOOT_3);
    }

    private static HttpResponse<String> get(ConfigurableApplicationContext context, String path) throws Exception {
        URI uri = URI.create(
                "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/actuator/" + path);
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void the_endpoint_is_off_the_web_by_default() throws Exception {
        try (ConfigurableApplicationContext context = start()) {
            assertThat(get(context, "health").statusCode()).isEqualTo(200);
            assertThat(get(context, "txweave").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void it_lists_the_methods_and_both_states_are_counted() throws Exception {
        try (ConfigurableApplicationContext context =
                start("management.endpoints.web.exposure.include=txweave,metrics")) {
            context.getBeansOfType(Active.class).values().forEach(Active::place);
            context.getBean(Watched.class).place();

            String json = get(context, "txweave").body();
            List<Map<String, Object>> audits = JsonPath.read(json, "$.beans.*.methods[?(@.method == 'audit()')]");
            assertThat(audits)
                    .extracting(each -> each.get("state") + " " + each.get("woven") + " " + each.get("counts"))
                    .containsExactly("active true {second-connection=1}", "observed true {second-connection=2}");
            assertThat(json).contains("PROPAGATION_REQUIRES_NEW");
            String metric = get(
                            context,
                            "metrics/txweave.calls?tag=state:observed&tag=effect:second-connection&tag=method:audit")
                    .body();
            assertThat(JsonPath.<Double>read(metric, "$.measurements[0].value")).isEqualTo(2);
            assertThat(metric).contains(Watched.class.getName());
            assertThat(get(context, "metrics/txweave.calls?tag=state:active").statusCode())
                    .isEqualTo(200);
        }
    }
}
