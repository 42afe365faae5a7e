/**
 * The block loop, for live play and offline renders alike. Other threads hand it two immutable things: a
 * {@link twiddle.engine.Patch}, which says how processors are wired, and a {@link twiddle.engine.CuePlan}, which says what
 * happens at which frame. Everything that {@link twiddle.engine.Engine#process} reaches neither allocates nor locks. Internal. */
@NullMarked
package twiddle.engine;

import org.jspecify.annotations.NullMarked;
