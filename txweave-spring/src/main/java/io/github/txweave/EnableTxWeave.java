package io.github.txweave;

import io.github.txweave.internal.context.Registrar;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Import;

/**
 * Makes {@code @Transactional} apply on the woven beans of this context, whatever a method's modifiers and wherever the
 * call comes from. Put it on one configuration class of each context; the Spring Boot starter does not need it.
 *
 * <p>It works beside {@code @EnableTransactionManagement} or {@code <tx:annotation-driven>}, and uses their settings.
 * Where neither is present it turns transaction management on.
 *
 * <p>The classes have to be woven as well, for example by {@code txweave-maven-plugin}.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Import(Registrar.class)
public @interface EnableTxWeave {}
