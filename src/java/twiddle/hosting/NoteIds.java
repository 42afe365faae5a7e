package twiddle.hosting;

import twiddle.base.Limit;

/** The notes that are sounding, oldest first, each under an ID that no other has. Audio thread. */
public final class NoteIds {
    @Limit("Notes sounding at once in one plugin; more are not started")
    public static final int MAX_NOTES = 1024;

    public static final int NONE = -1;
    private static final int FIRST_OWN_ID = 1 << 30;

    private final int[] keys;
    private final int[] givenIds;
    private final int[] ids;
    private int count;
    private int started;

    public NoteIds(int capacity) {
        keys = new int[capacity];
        givenIds = new int[capacity];
        ids = new int[capacity];
    }

    public int size() {
        return count;
    }

    public boolean isFull() {
        return count == ids.length;
    }

    public int id(int voice) {
        return ids[voice];
    }

    public int givenId(int voice) {
        return givenIds[voice];
    }

    public int channel(int voice) {
        return keys[voice] >> 7;
    }

    public int pitch(int voice) {
        return keys[voice] & 127;
    }

    /** Gives the note's ID: its own, unless it has none or that is taken, as when two plugins' outputs merge. */
    public int start(int channel, int pitch, int givenId) {
        boolean usable = givenId >= 0;
        for (int i = 0; usable && i < count; i++) usable = ids[i] != givenId;
        keys[count] = channel << 7 | pitch;
        givenIds[count] = givenId;
        ids[count] = usable ? givenId : FIRST_OWN_ID + (started++ & (FIRST_OWN_ID - 1));
        return ids[count++];
    }

    /** The voice on this key that has the ID. Where the note or the event has no ID, the oldest on the key. */
    public int find(int channel, int pitch, int givenId) {
        int oldest = NONE;
        for (int i = 0; i < count; i++) {
            if (keys[i] != (channel << 7 | pitch)) continue;
            if (givenIds[i] == givenId) return i;
            if (oldest == NONE && (givenId < 0 || givenIds[i] < 0)) oldest = i;
        }
        return oldest;
    }

    /** The ID by which the plugin knows a note. One that has ended keeps the given one, for its release. */
    public int translate(int givenId) {
        int voice = withGivenId(givenId);
        return voice == NONE ? givenId : ids[voice];
    }

    /** The newest voice that came with this ID. */
    public int withGivenId(int givenId) {
        for (int i = count - 1; i >= 0; i--) {
            if (givenIds[i] == givenId) return i;
        }
        return NONE;
    }

    public void end(int voice) {
        int later = --count - voice;
        System.arraycopy(keys, voice + 1, keys, voice, later);
        System.arraycopy(givenIds, voice + 1, givenIds, voice, later);
        System.arraycopy(ids, voice + 1, ids, voice, later);
    }
}
