/** Twiddle for Java programs. Unlike the packages marked internal, this one keeps working in later releases. */
@NullMarked
package twiddle.api;

import org.jspecify.annotations.NullMarked;
