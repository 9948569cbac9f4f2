package boot;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.test.autoconfigure.orm.jpa.DataJpaTest;

/** The slice annotation, which has moved between Boot versions. */
@Retention(RetentionPolicy.RUNTIME)
@DataJpaTest
@interface JpaSlice {}
