package twiddle.rack;

import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import twiddle.data.Plain;
import twiddle.data.Tagged;
import twiddle.param.ParamInfo;
import twiddle.processor.Plugin;

/** A parameter named by the label of its control in the editor: {@code #twiddle/hint "a"}. */
public final class Hint {
    private static final String TAG = "twiddle/hint";

    /** Knows what the labels stand for. A service, since editors are mapped in a package above this one. */
    public interface Source {
        /** {@code owner} names the plugin in messages. */
        ParamInfo find(Plugin plugin, String label, String owner);
    }

    private Hint() {}

    /** The name to give wherever a parameter's is taken. */
    public static Tagged of(@Nullable Object label) {
        if (label instanceof String text && text.matches("[a-zA-Z]+"))
            return new Tagged(TAG, text.toLowerCase(Locale.ROOT));
        throw Plain.expected("A hint", "the letters of a label, as in (hint \"a\")", label);
    }

    /** Empty for any other kind of name. */
    public static Optional<String> label(@Nullable Object name) {
        return name instanceof Tagged tagged && tagged.tag().equals(TAG)
                ? Optional.of((String) of(tagged.value()).value())
                : Optional.empty();
    }

    static ParamInfo find(Plugin plugin, String label, String owner) {
        return ServiceLoader.load(Source.class, Hint.class.getClassLoader())
                .findFirst()
                .orElseThrow()
                .find(plugin, label, owner);
    }
}
