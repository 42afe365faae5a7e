/**
 * The Jupyter kernel, and the HTML that values are shown as. Requests arrive on the Jupyter library's shell
 * and control threads; code runs, and its value is drawn, on the evaluator's thread, where it can be interrupted. Internal. */
@NullMarked
package twiddle.front.kernel;

import org.jspecify.annotations.NullMarked;
