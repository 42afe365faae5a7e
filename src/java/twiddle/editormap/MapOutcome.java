package twiddle.editormap;

import org.jspecify.annotations.Nullable;

/**
 * What a worker left behind.
 *
 * @param png the editor's picture; empty if it got no further than that, or there is no editor
 * @param overdue whether the time limit ended it
 * @param failure why it did not finish, if it did not
 */
@SuppressWarnings("ArrayRecordComponent")
record MapOutcome(
        byte[] png,
        StoredMap found,
        Object result,
        boolean overdue,
        @Nullable String failure) {}
