package twiddle.vst3.abi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An interface's ID, as four words in hexadecimal. On Linux its bytes lie in memory in the order written. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Iid {
    String value();
}
