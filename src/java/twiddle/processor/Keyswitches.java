package twiddle.processor;

import java.util.List;
import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;

/** A feature of plugins that choose an articulation by a note outside the playing range. */
public interface Keyswitches {
    record Switch(Key key, String title, int lowNote, int highNote) implements Data {
        @Override
        public Object data() {
            return Plain.map("key", key, "title", title, "low", lowNote, "high", highNote);
        }
    }

    List<Switch> switches();
}
