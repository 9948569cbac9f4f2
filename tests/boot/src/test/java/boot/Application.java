package boot;

import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Scans nothing: each test imports its own beans. */
@SpringBootConfiguration
@EnableAutoConfiguration
class Application {}
