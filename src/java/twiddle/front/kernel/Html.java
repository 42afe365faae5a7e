package twiddle.front.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Markup, which can be made only from a template in our code and values that are escaped on their way in. */
record Html(String markup) {
    /** As {@link String#format}. A value that is not a number, Html or a list of Html goes in as text. */
    static Html of(String template, Object... values) {
        return new Html(String.format(
                Locale.ROOT, template, Arrays.stream(values).map(Html::safe).toArray()));
    }

    /** A whole output. The classes keep MathJax from reading a "$" in a plugin's text as the start of a formula. */
    String output() {
        return "<div class=\"tex2jax_ignore mathjax_ignore\">" + markup + "</div>";
    }

    private static Object safe(Object value) {
        return switch (value) {
            case Number _ -> value;
            case Html html -> html.markup;
            case List<?> parts ->
                parts.stream().map(part -> safe(part).toString()).collect(Collectors.joining());
            default -> escaped(value.toString());
        };
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("\\p{Cc}", " ");
    }
}
