package twiddle.set;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;

/** The keys with a fixed meaning, and those of the mixer's parts. Users' own keys have no namespace, so none clash. */
public final class Keys {
    public static final Key MASTER = new Key("master");
    public static final Key INPUT = new Key("input");
    public static final Key MIDI_IN = new Key("midi-in");
    public static final Key MIDI_OUT = new Key("midi-out");

    /** For a plugin that is loaded without a key: over MCP, or in the wrapper's window. */
    public static final Key DEFAULT_PLUGIN = new Key("plugin");

    /** A DAW's sidechain. It has a namespace, so that no user's key is taken. */
    public static final Key SIDECHAIN = new Key("input/sidechain");

    private static final String FADER = "track/";
    private static final String SEND = "send.";
    private static final String FILE = "file/";

    private static final Pattern NUMBERED = Pattern.compile("_*[0-9]");
    private static final Pattern READABLE =
            Pattern.compile("([\\p{L}_.-]+[\\p{L}\\p{N}_.-]*/)?[\\p{L}\\p{N}_*+!?<>=.'#$%&-]+");

    public record Ends(Key from, Key to) {}

    private Keys() {}

    /** A key that a saved set can hold. Clojure can make keywords that it cannot read back. */
    public static Key readable(Object value) {
        Key key = Key.of(value);
        if (READABLE.matcher(key.name()).matches()) return key;
        throw new TwiddleException(Plain.show(key.name()) + " cannot be written as a keyword. Choose another key.");
    }

    /** A key for a plugin, track or macro. */
    public static Key own(Object value) {
        Key key = readable(value);
        if (List.of(MASTER, INPUT, MIDI_IN, MIDI_OUT).contains(key)) {
            throw new TwiddleException(key + " has a meaning of its own. Choose another key.");
        }
        if (key.name().contains("/")) throw new TwiddleException(key + " has a namespace. Choose a plain keyword.");
        return key;
    }

    /** :track/lead */
    public static Key fader(Key track) {
        return new Key(FADER + escaped(track));
    }

    /** :send.lead/verb */
    public static Key send(Key track, Key to) {
        return new Key(SEND + track.name() + "/" + escaped(to));
    }

    /** The two tracks of a send's key; empty for any other key. */
    public static Optional<Ends> ends(Key key) {
        String name = key.name();
        int slash = name.indexOf('/');
        if (slash < 0 || !name.startsWith(SEND)) return Optional.empty();
        return Optional.of(
                new Ends(new Key(name.substring(SEND.length(), slash)), unescaped(name.substring(slash + 1))));
    }

    /** The source that stands for a render's sidechain file. */
    public static Key file(Key plugin) {
        return new Key(FILE + plugin.name());
    }

    public static boolean isFader(Key key) {
        return key.name().startsWith(FADER);
    }

    /** Whether sound comes into the set under this key. */
    public static boolean isSource(Key key) {
        return key.equals(INPUT) || key.equals(SIDECHAIN) || key.name().startsWith(FILE);
    }

    /** :lead for :track/lead; any other key as it is. */
    public static Key track(Key key) {
        return isFader(key) ? unescaped(key.name().substring(FADER.length())) : key;
    }

    private static Key unescaped(String name) {
        return new Key(name.startsWith("_") && NUMBERED.matcher(name).lookingAt() ? name.substring(1) : name);
    }

    /** Clojure reads :808 but not :track/808, so that becomes :track/_808. */
    private static String escaped(Key track) {
        return NUMBERED.matcher(track.name()).lookingAt() ? "_" + track.name() : track.name();
    }
}
