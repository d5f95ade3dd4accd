package advisor.platform.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells the API description what a route's signature cannot. Names are those of the files in api/schemas. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Wire {
    /** The schema of a body that the route parses itself. */
    String takes() default "";

    /** The schema of an answer, or of a page's items, that the route builds as a JSON tree. */
    String gives() default "";

    /** The types of the answers that a route declared as {@code Object} may give. */
    Class<?>[] or() default {};
}
