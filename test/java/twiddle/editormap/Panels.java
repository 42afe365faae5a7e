package twiddle.editormap;

import java.nio.file.Path;
import twiddle.editor.Box;
import twiddle.processor.Plugin;
import twiddle.testing.Fixtures;
import twiddle.vst3.Vst3;

/** The plugins of test/native/panel.cpp and paged.cpp. */
public final class Panels {
    private Panels() {}

    public static Path bundle() {
        return Fixtures.bundle("panel", "-lX11");
    }

    public static Path pagedBundle() {
        return Fixtures.bundle("paged", "-lX11");
    }

    public static Plugin load(String name) {
        // Another build than pagedBundle's has another entry in the cache of maps, which tests in other processes
        // share.
        Path bundle = name.startsWith("Panel") ? bundle() : Fixtures.bundle("paged", "-lX11", "-DOWN_MAPS");
        return Vst3.load(Vst3.classes(bundle).stream()
                .filter(info -> info.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    /** What the link leaves when it is let do as it likes: "launched" or "written". */
    public static Path mark(String what) {
        return bundle().resolve("Contents/x86_64-linux/panel.so." + what);
    }

    /** The square of a control. */
    static Box place(int column, int row) {
        return new Box(16 + 64 * column, 16 + 64 * row, 48, 48);
    }
}
