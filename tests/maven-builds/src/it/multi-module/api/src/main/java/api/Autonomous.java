package api;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.transaction.annotation.Transactional;

@Retention(RetentionPolicy.RUNTIME)
@Transactional(propagation = REQUIRES_NEW)
public @interface Autonomous {}
