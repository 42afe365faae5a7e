/** Twiddle for Java programs. Unlike the packages marked internal, this one keeps working in later releases. Any thread may call it. */
@NullMarked
package twiddle.api;

import org.jspecify.annotations.NullMarked;
