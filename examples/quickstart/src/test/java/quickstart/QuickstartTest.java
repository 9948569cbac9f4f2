package quickstart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class QuickstartTest {
    private static List<Quickstart.Outcome> run(String... arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Quickstart.class, arguments)) {
            return Quickstart.run(context);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--txweave.proxies=true", "--txweave.proxies=false"})
    void every_promise_is_kept(String setting) {
        assertThat(run(setting)).hasSize(6).allMatch(Quickstart.Outcome::kept);
    }

    @Test
    void turned_off_only_the_outside_call_keeps_its_promise() {
        assertThat(run("--txweave.enabled=false"))
                .extracting(Quickstart.Outcome::remaining)
                .containsExactly(
                        List.of(),
                        List.of("debit"),
                        List.of(),
                        List.of("bad", "good"),
                        List.of("tombstone"),
                        List.of("look-up", "look-up"));
    }
}
