package twiddle.sync;

import twiddle.time.Timeline;

/**
 * Where a leader is, at one frame. The follower fills it in with where twiddle is, and the leader overwrites what it
 * knows, so a leader that has gone changes nothing.
 */
public final class LeaderPosition {
    // For the leader to read.

    final int rate;
    final FrameTimes times;

    /** The engine frame, and how far it is into the period. */
    long frame;

    int offset;

    /** Frames by which the set's sound lags its notes. */
    int latency;

    /** Frames by which the user wants twiddle to be early. */
    int early;

    // For the leader to change.

    double bar;
    double tempo;
    int numerator;
    int denominator;
    boolean playing;

    /** How much faster than {@link #tempo} it is really moving. */
    double speed;

    /** The bar that it has just jumped to, or NaN. */
    double jumpedTo;

    /** twiddle plays nothing from this bar on yet. */
    double limitBar;

    LeaderPosition(int rate, FrameTimes times) {
        this.rate = rate;
        this.times = times;
    }

    double barsPerFrame() {
        return tempo * denominator / (240.0 * rate * numerator);
    }

    /** Takes a tempo, unless it is one that twiddle cannot play. */
    void offerTempo(double bpm) {
        if (bpm >= Timeline.MIN_BPM && bpm <= Timeline.MAX_BPM) tempo = bpm;
    }
}
