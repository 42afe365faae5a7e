package twiddle.builtin;

import org.jspecify.annotations.Nullable;

/** One playing of a sample. It fades for a moment wherever it cuts into the sound, and so does not click. */
final class SampleVoice {
    private static final double EDGE_SECONDS = 0.001;
    private static final double CUT_SECONDS = 0.005;

    int noteId;
    int group;
    boolean endsWithNote;
    long order;

    private Sample.@Nullable Audio audio;
    private double position;
    private double step;
    private double framesLeft;
    private double edgeFrames;
    private double risen;
    private boolean fadesOut;
    private double cutLevel;
    private double cutStep;
    private double left;
    private double right;

    boolean isFree() {
        return audio == null;
    }

    boolean isCut() {
        return cutStep > 0;
    }

    /** From and to run from 0 to 1. A negative speed plays that stretch backwards. */
    void start(Sample.Audio sound, double from, double to, double speed, double rate) {
        int length = sound.left().length;
        double first = Math.min(from, to) * length;
        double end = Math.max(from, to) * length;
        step = speed * sound.rate() / rate;
        position = speed > 0 ? first : end - 1;
        framesLeft = (end - first) / Math.abs(step);
        edgeFrames = EDGE_SECONDS * rate;
        risen = speed > 0 && first == 0 ? edgeFrames : 0;
        fadesOut = speed < 0 || end < length;
        cutLevel = 1;
        cutStep = 0;
        audio = framesLeft >= 1 ? sound : null;
    }

    /** As a track's pan does, it turns the far side down. */
    void place(double level, double pan) {
        left = pan <= 0 ? level : level * Math.sin((1 - pan) * Math.PI / 2);
        right = pan >= 0 ? level : level * Math.sin((1 + pan) * Math.PI / 2);
    }

    void cut(double rate) {
        cutStep = 1 / (CUT_SECONDS * rate);
    }

    void addTo(float[] outLeft, float[] outRight, int frames) {
        Sample.Audio sound = audio;
        if (sound == null) return;
        for (int i = 0; i < frames && framesLeft > 0 && cutLevel > 0; i++) {
            double edge = Math.min(risen++, fadesOut ? framesLeft : edgeFrames) / edgeFrames;
            double level = Math.min(1, edge) * cutLevel;
            outLeft[i] += (float) (at(sound.left()) * level * left);
            outRight[i] += (float) (at(sound.right()) * level * right);
            position += step;
            framesLeft--;
            cutLevel -= cutStep;
        }
        if (framesLeft <= 0 || cutLevel <= 0) audio = null;
    }

    /** On the cubic through the four nearest samples. */
    private double at(float[] samples) {
        int index = (int) Math.floor(position);
        double x = position - index;
        double a = sample(samples, index - 1);
        double b = sample(samples, index);
        double c = sample(samples, index + 1);
        double d = sample(samples, index + 2);
        return b + 0.5 * x * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
    }

    private static float sample(float[] samples, int index) {
        return index >= 0 && index < samples.length ? samples[index] : 0;
    }
}
