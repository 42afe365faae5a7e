package twiddle.bench;

import java.util.Arrays;
import twiddle.editormap.GridScan;
import twiddle.editormap.Panels;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

/**
 * Times the scan of an editor of 800 by 600, which is 7,500 points. The time includes the hop to the main thread, the
 * fixture's own finder and the gathering of regions, so the host's share is less.
 */
public final class GridScanCost {
    private static final int IDS = 17;
    private static final int SCANS = 600;

    private GridScanCost() {}

    public static void main(String[] arguments) {
        run();
    }

    static void run() {
        double[] millis = measure();
        Spread warm = Spread.of(Arrays.copyOfRange(millis, SCANS / 2, SCANS));
        Report.row("grid scan of 7,500 points, ms", warm, "under 5", warm.median() < 5);
        Report.row("the first scan in a process, ms", Report.format("%.1f", millis[0]));
    }

    /** The milliseconds that each scan took, in order. */
    private static double[] measure() {
        try (Plugin panel = Panels.load("PanelLarge")) {
            PluginEditor view = panel.feature(PluginEditor.class).orElseThrow();
            view.create(new NoWindow());

            double[] millis = new double[SCANS];
            for (int i = 0; i < SCANS; i++) {
                long start = System.nanoTime();
                int found = GridScan.run(view, GridScan.PITCH).size();
                millis[i] = (System.nanoTime() - start) / 1e6;
                if (found != IDS) throw new IllegalStateException(found + " regions");
            }
            return millis;
        }
    }

    private static final class NoWindow implements PluginEditor.Window {
        @Override
        public boolean resize(Size size) {
            return true;
        }

        @Override
        public void dismissed() {}
    }
}
