package twiddle.base;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a constant as a limit that users can meet. A test holds docs/limits.md to these constants. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Limit {
    /** What is limited, with its unit, as the manual words it: "Bytes in a text file". */
    String value();
}
