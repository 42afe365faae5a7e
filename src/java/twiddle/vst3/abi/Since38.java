package twiddle.vst3.abi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declared in VST 3.8's ivstmidimapping2.h, and so missing from the 3.7 headers that the tests compile against. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Since38 {}
