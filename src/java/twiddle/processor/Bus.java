package twiddle.processor;

import twiddle.data.Data;
import twiddle.data.Key;
import twiddle.data.Plain;

/** One audio bus of a plugin. */
public record Bus(String name, int channels, boolean main, boolean defaultActive, boolean active) implements Data {
    @Override
    public Object data() {
        return Plain.map(
                "name",
                name,
                "channels",
                channels,
                "type",
                new Key(main ? "main" : "aux"),
                "default-active?",
                defaultActive,
                "active?",
                active);
    }
}
