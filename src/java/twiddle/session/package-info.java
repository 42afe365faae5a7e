/**
 * The one API that every front end translates to. Any thread may call it. Changes are made one at a time on
 * the change thread, so interrupting a caller cannot leave the set half changed. Internal. */
@NullMarked
package twiddle.session;

import org.jspecify.annotations.NullMarked;
