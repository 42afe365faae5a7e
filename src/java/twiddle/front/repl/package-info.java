/**
 * The terminal REPL, and the Java side of the nREPL server. Each evaluation has a thread of its own, so that
 * it can be stopped without harm to the next. Internal. */
@NullMarked
package twiddle.front.repl;

import org.jspecify.annotations.NullMarked;
