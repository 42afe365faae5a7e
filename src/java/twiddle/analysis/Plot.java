package twiddle.analysis;

import java.nio.file.Path;
import java.util.Locale;
import twiddle.base.AtomicFile;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;

/** A picture, held as the bytes of a PNG file. */
public final class Plot {
    private final String title;
    private final byte[] png;

    Plot(String title, byte[] png) {
        this.title = title;
        this.png = png;
    }

    public String title() {
        return title;
    }

    public byte[] png() {
        return png.clone();
    }

    public void write(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new TwiddleException("Cannot write " + file + ": a plot is a PNG file. End the name in .png.");
        }
        AtomicFile.write(file, png);
    }

    @Override
    public String toString() {
        return "#<plot " + Plain.show(title) + ">";
    }
}
