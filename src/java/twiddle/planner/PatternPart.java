package twiddle.planner;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.pattern.Forms;
import twiddle.pattern.Hap;
import twiddle.pattern.Pattern;
import twiddle.pattern.Span;
import twiddle.pattern.Target;
import twiddle.processor.SampleBank;

/** A pattern with a sink for each of its targets. Events for a target that has no sink are not played. */
public final class PatternPart implements Part {
    private static final int PREPARED_BARS = 16;

    private final Pattern source;
    private final Pattern pattern;
    private final Function<Target, Optional<CueSink>> binder;
    private final Map<Target, CueSink> sinks;

    /** The binder gives an equal sink for as long as the target's plugin stays the same. */
    public PatternPart(Pattern pattern, Function<Target, Optional<CueSink>> binder) {
        this(pattern, binder, bind(pattern, binder));
    }

    /** With the sinks that the binder gives just now. */
    public PatternPart(Pattern pattern, Function<Target, Optional<CueSink>> binder, Map<Target, CueSink> sinks) {
        this(pattern, pattern, binder, sinks);
    }

    private PatternPart(
            Pattern source, Pattern anchored, Function<Target, Optional<CueSink>> binder, Map<Target, CueSink> sinks) {
        this.source = source;
        this.pattern = anchored;
        this.binder = binder;
        this.sinks = sinks;
    }

    private static Map<Target, CueSink> bind(Pattern pattern, Function<Target, Optional<CueSink>> binder) {
        Map<Target, CueSink> sinks = new HashMap<>();
        for (Target target : pattern.targets()) binder.apply(target).ifPresent(sink -> sinks.put(target, sink));
        return sinks;
    }

    @Override
    public Pattern source() {
        return source;
    }

    @Override
    public void cues(Window window, List<Cue> out) {
        if (sinks.isEmpty()) return;
        for (Span span : window.spans()) {
            for (Hap hap : pattern.query(span)) {
                Target target = hap.controls().target();
                if (target == null) {
                    throw new TwiddleException("Part of the pattern names no plugin. Wrap it in notes or automate.");
                }
                CueSink sink = sinks.get(target);
                if (sink == null) continue;
                if (hap.controls().details().locks().isEmpty() || !(target instanceof Target.Notes))
                    sink.cues(hap, window, out);
                else sink.cues(hap, locks(hap, target.plugin()), window, out);
            }
        }
    }

    private Map<ParamSink, Object> locks(Hap note, Key plugin) {
        Map<ParamSink, Object> locks = new LinkedHashMap<>();
        note.controls().details().locks().forEach((name, value) -> {
            if (sinks.get(new Target.Param(plugin, name)) instanceof ParamSink parameter) locks.put(parameter, value);
        });
        return locks;
    }

    /**
     * Before it plays live: loads the samples of its first bars, and says if it pans notes on a plugin that cannot. Later
     * samples load when their notes are planned.
     */
    public void prepare() {
        boolean pans = Forms.mentions(source.form(), Set.of("pan", "jux"));
        if (hasFunction() || !(pans || sinks.values().stream().anyMatch(SampleSink.class::isInstance))) return;
        Set<SampleBank.Sound> sounds = new HashSet<>();
        Set<Key> centred = new TreeSet<>();
        try {
            for (long bar = 0; bar < PREPARED_BARS; bar++) {
                for (Hap hap : source.query(Span.bar(bar))) {
                    CueSink sink = sinks.get(hap.controls().target());
                    if (sink instanceof SampleSink sampler) sampler.sound(hap).ifPresent(sounds::add);
                    if (sink instanceof NoteSink notes
                            && hap.controls().details().pan() != 0
                            && !notes.pans()) centred.add(notes.plugin());
                }
            }
        } catch (TwiddleException _) {
            // The planner reports it, if that bar is ever played.
        }
        sounds.forEach(SampleBank.Sound::await);
        centred.forEach(plugin -> Notices.say(plugin + " cannot pan each note, so its notes stay in the middle."));
    }

    @Override
    public boolean hasFunction() {
        return pattern.hasFunction();
    }

    @Override
    public Part anchoredAt(Ratio bar) {
        return new PatternPart(source, source.anchoredAt(bar), binder, sinks);
    }

    @Override
    public Part rebound() {
        Map<Target, CueSink> fresh = bind(source, binder);
        return fresh.equals(sinks) ? this : new PatternPart(source, pattern, binder, fresh);
    }
}
