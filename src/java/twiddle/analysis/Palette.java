package twiddle.analysis;

import java.awt.Color;

/** The colours of plots. */
final class Palette {
    /** From low to high, rising in lightness, so that it reads in grey too. */
    private static final int[] RAMP = {0x100a30, 0x45307c, 0x2a7090, 0x2fb07a, 0xf8e830};

    private static final int[] LINES = {0x1c64b0, 0xe08010, 0x209060, 0xc83040, 0x8850b8, 0x805838, 0x20a8c0, 0x606060};

    private Palette() {}

    static Color line(int index) {
        Color base = new Color(LINES[index % LINES.length]);
        return index / LINES.length % 2 == 0 ? base : base.darker().darker();
    }

    /** The RGB value for a level from 0 to 1. */
    static int heat(double level) {
        double place = Math.clamp(level, 0, 1) * (RAMP.length - 1);
        int step = Math.min((int) place, RAMP.length - 2);
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (RAMP[step] >> shift) & 0xff;
            int to = (RAMP[step + 1] >> shift) & 0xff;
            mixed |= (int) (from + (place - step) * (to - from)) << shift;
        }
        return mixed;
    }
}
