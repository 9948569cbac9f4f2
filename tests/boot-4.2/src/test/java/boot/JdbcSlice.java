package boot;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;

/** The slice annotation, which has moved between Boot versions. */
@Retention(RetentionPolicy.RUNTIME)
@JdbcTest
@interface JdbcSlice {}
