package twiddle.vst3.audio;

import twiddle.base.Limit;

/** The notes that are sounding, oldest first, each under an ID that no other has. Audio thread. */
public final class NoteIds {
    @Limit("Notes sounding at once in one plugin; more are not started")
    public static final int MAX_NOTES = 1024;

    static final int NONE = -1;
    private static final int FIRST_OWN_ID = 1 << 30;

    private final int[] keys;
    private final int[] givenIds;
    private final int[] ids;
    private int count;
    private int started;

    NoteIds(int capacity) {
        keys = new int[capacity];
        givenIds = new int[capacity];
        ids = new int[capacity];
    }

    int size() {
        return count;
    }

    boolean isFull() {
        return count == ids.length;
    }

    int id(int voice) {
        return ids[voice];
    }

    int channel(int voice) {
        return keys[voice] >> 7;
    }

    int pitch(int voice) {
        return keys[voice] & 127;
    }

    /** Gives the note's ID: its own, unless it has none or that is taken, as when two plugins' outputs merge. */
    int start(int channel, int pitch, int givenId) {
        boolean usable = givenId >= 0;
        for (int i = 0; usable && i < count; i++) usable = ids[i] != givenId;
        keys[count] = channel << 7 | pitch;
        givenIds[count] = givenId;
        ids[count] = usable ? givenId : FIRST_OWN_ID + (started++ & (FIRST_OWN_ID - 1));
        return ids[count++];
    }

    /** The voice on this key that has the ID. Where the note or the event has no ID, the oldest on the key. */
    int find(int channel, int pitch, int givenId) {
        int oldest = NONE;
        for (int i = 0; i < count; i++) {
            if (keys[i] != (channel << 7 | pitch)) continue;
            if (givenIds[i] == givenId) return i;
            if (oldest == NONE && (givenId < 0 || givenIds[i] < 0)) oldest = i;
        }
        return oldest;
    }

    /** The ID by which the plugin knows a note. One that has ended keeps the given one, for its release. */
    int translate(int givenId) {
        for (int i = count - 1; i >= 0; i--) {
            if (givenIds[i] == givenId) return ids[i];
        }
        return givenId;
    }

    void end(int voice) {
        int later = --count - voice;
        System.arraycopy(keys, voice + 1, keys, voice, later);
        System.arraycopy(givenIds, voice + 1, givenIds, voice, later);
        System.arraycopy(ids, voice + 1, ids, voice, later);
    }
}
