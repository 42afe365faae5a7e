package twiddle.front.kernel;

import java.util.ArrayList;
import java.util.List;

/** The frame of a lane: bar lines and labels, in the page's own text colour so that they suit any theme. */
record Grid(int bars) {
    static final int WIDTH = 720;
    static final String INK = "#2f7ed8";

    private static final int LEFT = 80;
    private static final int TOP = 26;
    private static final int BOTTOM = 24;
    private static final int LINES_IN_A_BAR = 4;

    double x(double bar) {
        return WIDTH * Math.clamp(bar / bars, 0, 1);
    }

    static Html label(double y, String text) {
        return Html.of("<text x=\"-6\" y=\"%.1f\" dy=\"4\" text-anchor=\"end\">%s</text>", y, text);
    }

    /** The content's origin is the top left of the grid. */
    Html around(String title, double height, List<Html> content) {
        List<Html> lines = new ArrayList<>();
        for (int i = 0; i <= bars * LINES_IN_A_BAR; i++) {
            double x = x((double) i / LINES_IN_A_BAR);
            boolean barLine = i % LINES_IN_A_BAR == 0;
            lines.add(Html.of(
                    "<path d=\"M%.1f 0V%.1f\" stroke=\"currentColor\" opacity=\"%.2f\"/>",
                    x, height, barLine ? 0.5 : 0.12));
            if (barLine)
                lines.add(Html.of(
                        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%d</text>",
                        x, height + 15, i / LINES_IN_A_BAR));
        }
        int whole = LEFT + WIDTH + 10;
        return Html.of("""
                <svg viewBox="%d %d %d %.0f" width="%d" style="display:block;max-width:100%%;font:11px sans-serif" \
                fill="currentColor"><text y="-9" font-weight="bold">%s</text>%s%s</svg>""", -LEFT, -TOP, whole, TOP + height + BOTTOM, whole, title, lines, content);
    }
}
