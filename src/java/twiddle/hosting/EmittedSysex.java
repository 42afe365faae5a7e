package twiddle.hosting;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static twiddle.ffm.Native.MEMORY;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.ffm.NativeMemory;
import twiddle.processor.Event;
import twiddle.processor.Events;

/** Keeps the bytes of the SysEx that a plugin sends, until the engine has passed them on. Audio thread. */
public final class EmittedSysex {
    @Limit("Bytes of SysEx into or out of one plugin in one block; more are dropped")
    public static final int MAX_BYTES = 65536;

    @Limit("SysEx messages out of one plugin in one block; more are dropped")
    public static final int MAX_SYSEX_MESSAGES = 32;

    /** An event's bytes start an array of their own. One message of a block may be long; the rest must fit in this. */
    @Limit(
            "Bytes in each SysEx message out of a plugin, beside one longer message in a block; a second longer one is dropped")
    public static final int SHORT_SYSEX_BYTES = 1024;

    private static final int SYSEX_START = 0xF0;
    private static final int SYSEX_END = 0xF7;

    private final byte[][] shortMessages;
    private final byte[] longMessage;
    private int shortUsed;
    private boolean longUsed;

    public EmittedSysex(boolean wanted) {
        longMessage = new byte[wanted ? MAX_BYTES : 0];
        shortMessages = new byte[wanted ? MAX_SYSEX_MESSAGES : 0][SHORT_SYSEX_BYTES];
    }

    public void clear() {
        shortUsed = 0;
        longUsed = false;
    }

    /** Adds a message from native memory, unless there is no room for it. */
    public @Nullable Event add(long bytes, int given, Events into) {
        // JUCE before 7.0.10 leaves out the first and last bytes.
        int added = given > 0 && NativeMemory.getByte(bytes) != SYSEX_START ? 1 : 0;
        int size = given + 2 * added;
        boolean isLong = size > SHORT_SYSEX_BYTES;
        if (size > longMessage.length || (isLong ? longUsed : shortUsed == shortMessages.length)) return null;
        longUsed |= isLong;
        Event event = into.add().set(Event.SYSEX, 0, size, 0);
        event.bytes = isLong ? longMessage : shortMessages[shortUsed++];
        if (added > 0) {
            event.bytes[0] = (byte) SYSEX_START;
            event.bytes[size - 1] = (byte) SYSEX_END;
        }
        MemorySegment.copy(MEMORY, JAVA_BYTE, bytes, event.bytes, added, given);
        return event;
    }
}
