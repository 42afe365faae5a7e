package twiddle.front.kernel;

import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import twiddle.analysis.Plot;
import twiddle.data.Plain;
import twiddle.editor.Box;
import twiddle.editormap.MappedControl;
import twiddle.editormap.MappedPicture;
import twiddle.pattern.Pattern;
import twiddle.render.Preview;

/** Values as a notebook shows them: each a map from a media type to its content. None needs a script or a network. */
public final class NotebookViews {
    private static final Html MAP_STYLE = new Html("""
            <style>
            .twiddle-control { position: absolute; }
            .twiddle-control:hover { outline: 2px solid #5cf28a; }
            .twiddle-control span { display: none; position: absolute; z-index: 1; padding: 2px 6px; white-space: nowrap;
              background: #111; color: #fff; font: 13px sans-serif; pointer-events: none; }
            .twiddle-control:hover span { display: block; }
            </style>""");

    /** With more, a table scrolls, which not every browser shows. */
    private static final int FEW_ROWS = 12;

    private NotebookViews() {}

    public static Map<String, String> table(List<String> header, List<? extends List<String>> rows, long more) {
        return html(Html.of(
                "<div style=\"max-height:32em;overflow:auto\"><table><thead>%s</thead><tbody>%s</tbody></table></div>%s",
                row("<th>%s</th>", header),
                rows.stream().map(cells -> row("<td>%s</td>", cells)).toList(),
                more > 0
                        ? "The first " + rows.size() + " of " + (rows.size() + more) + " rows"
                        : rows.size() > FEW_ROWS ? rows.size() + " rows" : ""));
    }

    private static Html row(String cell, List<String> texts) {
        return Html.of(
                "<tr>%s</tr>", texts.stream().map(text -> Html.of(cell, text)).toList());
    }

    public static Map<String, String> plot(Plot plot) {
        return Map.of("image/png", base64(plot.png()));
    }

    /** {@code summary} is the result as the REPL prints it. */
    public static Map<String, String> render(Preview sound, String summary) {
        return html(Html.of(
                """
                <img alt="waveform" style="max-width:100%%" src="data:image/png;base64,%s"><br>\
                <audio controls src="data:audio/wav;base64,%s"></audio>%s<br><code>%s</code>""",
                base64(sound.waveform(Plain.map("height", 260)).png()),
                base64(sound.wav()),
                sound.isWhole() ? "" : " The player has the first " + Math.round(sound.seconds()) + " seconds.",
                summary));
    }

    public static Map<String, String> pattern(Pattern pattern) {
        return html(PatternView.of(pattern));
    }

    /** Each page below the last. */
    public static Map<String, String> sheet(MappedPicture mapped) {
        if (mapped.pictures().isEmpty()) return Map.of();
        return html(Html.of(
                "%s%s",
                MAP_STYLE,
                mapped.map().pages().stream()
                        .map(page -> page(mapped, page.number()))
                        .toList()));
    }

    /** Smaller controls come later, and so lie on top of any larger one around them. */
    private static Html page(MappedPicture mapped, int page) {
        Box whole = mapped.pictures().get(page).bounds();
        return Html.of(
                """
                <div style="position:relative;display:inline-block;max-width:100%%">\
                <img alt="editor with hints" style="display:block;max-width:100%%;margin:0" \
                src="data:image/png;base64,%s">%s</div>""",
                base64(mapped.png(page, 1)),
                mapped.map().controlsOn(page).stream()
                        .sorted(Comparator.comparingInt(
                                control -> -control.box().area()))
                        .map(control -> control(control, whole))
                        .toList());
    }

    /** In percent, since the page may shrink the picture. The name opens toward the middle, so it is not cut off. */
    private static Html control(MappedControl control, Box whole) {
        Box box = control.box();
        double across = 100.0 / whole.width();
        double down = 100.0 / whole.height();
        String name = control.hint() + ": " + Objects.requireNonNullElse(control.title(), "") + " "
                + Objects.requireNonNullElse(
                        control.param(), "(" + control.kind().name().toLowerCase(Locale.ROOT) + ")");
        return Html.of(
                """
                <div class="twiddle-control" style="left:%.2f%%;top:%.2f%%;width:%.2f%%;height:%.2f%%">\
                <span style="%s:0;%s">%s</span></div>""",
                box.x() * across,
                box.y() * down,
                box.width() * across,
                box.height() * down,
                box.centre().x() < whole.centre().x() ? "left" : "right",
                2 * box.height() > whole.height()
                        ? "bottom:0"
                        : box.centre().y() < whole.centre().y() ? "top:100%" : "bottom:100%",
                name);
    }

    private static Map<String, String> html(Html html) {
        return Map.of("text/html", html.output());
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
