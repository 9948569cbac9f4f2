package io.github.txweave;

import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a call that misses the proxy behave as one through it: the method gets all of its bean's advice, such as
 * caching, {@code @Async}, retries and security, in the proxy's order and at any visibility.
 *
 * <table>
 *   <caption>What it selects</caption>
 *   <tr><th>Placed on<th>Selects
 *   <tr><td>A method<td>That method
 *   <tr><td>An annotation type<td>Each method that carries that annotation
 *   <tr><td>A class and its subclasses, or a package and those below it<td>Each method there that carries one of the
 *       annotations in {@link #value}
 * </table>
 *
 * <p>An advice annotation on a class selects no method. The classes have to be woven.
 */
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.PACKAGE})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Documented
public @interface InterceptSelfCalls {
    /**
     * On a class or package, the annotations that select a method, whether it carries them directly, by composition or by
     * inheritance. The default stands for those of transactions, {@code @Async}, caching, retries, concurrency limits,
     * method security, method validation, Micrometer and Resilience4j.
     *
     * @return the annotations, or none for the default
     */
    Class<? extends Annotation>[] value() default {};
}
