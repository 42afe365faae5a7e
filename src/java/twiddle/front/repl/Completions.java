package twiddle.front.repl;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import twiddle.data.Key;
import twiddle.session.Session;

/** Completes function names, plugin keys, and the parameter names of the plugin that the form is about. */
public final class Completions {
    private Completions() {}

    /** For editors, which send no context: plugin keys and every loaded plugin's parameters. */
    public static List<String> keywords(String prefix, Session session) {
        Set<Key> plugins = session.keys();
        return matching(
                prefix,
                Stream.concat(
                        plugins.stream(), plugins.stream().flatMap(plugin -> session.parameterKeys(plugin).stream())));
    }

    /** The word that ends some code, unless that is in a string. */
    public static String lastWord(String code) {
        FormOutline outline = FormOutline.of(code);
        return outline.inString() ? "" : outline.word();
    }

    static List<String> of(FormOutline outline, Function<String, List<String>> names) {
        String word = outline.word();
        if (outline.inString()) return List.of();
        if (!word.startsWith(":")) return matching(word, names.apply(word).stream());
        Set<Key> plugins = Session.shared().keys();
        Stream<Key> parameters = subject(outline, plugins).stream().flatMap(Completions::parameters);
        return matching(word, Stream.concat(plugins.stream(), parameters));
    }

    /** The plugin named first in the innermost form that names one. */
    private static Optional<Key> subject(FormOutline outline, Set<Key> plugins) {
        return outline.open().stream()
                .flatMap(List::stream)
                .filter(word -> word.startsWith(":"))
                .map(word -> new Key(word.substring(1)))
                .filter(plugins::contains)
                .findFirst();
    }

    private static Stream<Key> parameters(Key plugin) {
        return Session.shared().parameterKeys(plugin).stream();
    }

    private static List<String> matching(String prefix, Stream<?> candidates) {
        return candidates
                .map(String::valueOf)
                .filter(candidate -> candidate.startsWith(prefix))
                .distinct()
                .sorted()
                .toList();
    }
}
