package twiddle.pattern.functions;

import java.util.List;
import java.util.Optional;

/** What to write here for the functions of Tidal and Strudel that have another name. */
public final class ForeignNames {
    /** Their names, and after a colon ours. */
    public static final String TABLE = """
            struct: (rhythm steps pat)
            mask: (gate steps pat)
            chunk: (in-turn n f pat)
            lastOf: (every-last n f pat)
            firstOf: (every n f pat)
            whenmod: (every-last n f pat), or (arrange [bars pat] ...)
            cat slowcat: (alternate a b ...)
            fastcat seq sequence: a vector: [a b ...]
            timeCat timecat stepcat: weights in mini-notation: "a@3 b"
            ur seqP seqPLoop: (arrange [bars pat] ...)
            overlay layer: (stack a b ...), or (superimpose f pat)
            silence: "~"
            density hurry: (fast n pat)
            sparsity: (slow n pat)
            late rotR: (shift bars pat)
            early rotL: (shift bars pat), with bars below 0
            swingBy: (swing amount slices pat)
            euclidRot euclidOff: (euclid pulses steps rotation pat)
            euclidInv: (euclid pulses steps pat), with pulses below 0
            stut: (echo count bars feedback pat)
            juxBy: (jux width f pat)
            striate slice splice: (chop n pat)
            degradeBy: (degrade probability pat)
            sometimesBy often rarely almostAlways almostNever: (sometimes probability f pat)
            rand: noise
            perlin: drift
            irand: (random-int n)
            randcat chooseCycles: (choose a b ...)
            range rangex: (between low high pat)
            run: a range in mini-notation: "0 .. 7"
            cosine: (shift -1/4 sine)
            isaw: (rev saw)
            s sound note: (notes plugin pat)
            n: (notes plugin pat), or for samples (sample-number numbers pat)
            bank samples: (plugin :drums "Twiddle Sampler" {:samples folder})
            chord voicings: (voicing symbols)
            rootNotes: (chord-roots symbols)
            arpeggiate: (arp pat)
            scaleTranspose: (scale-transpose name degrees pat)
            toScale: (scale [0 2 3 7] pat)
            octave up: (transpose semitones pat), or for samples (lock :pitch semitones pat)
            gain amp: (velocity amount pat)
            clip sustain: (legato amount pat)
            lpf cutoff hpf lpq resonance attack decay release speed begin end cut: (lock parameter values pat), with a parameter from (params plugin)
            room size: "Twiddle Reverb" on a track or a send
            delay delaytime delayfeedback: "Twiddle Delay" on a track or a send
            orbit: (track key plugin ...)
            d1 d2 d3 d4 p: (play key pat)
            setcps setcpm cpm: (bpm tempo)
            xfade xfadeIn fadeIn fadeOut: (fade-in track bars), (fade-out track bars)
            pianoroll punchcard drawLine: (show pat)
            """;

    private ForeignNames() {}

    public static Optional<String> advice(String name) {
        return TABLE.lines()
                .map(line -> line.split(": ", 2))
                .filter(sides -> List.of(sides[0].split(" ", -1)).contains(name))
                .findFirst()
                .map(sides -> "For " + name + " of Tidal or Strudel, use " + sides[1]
                        + ". docs/tidal.md has a table of their names.");
    }
}
