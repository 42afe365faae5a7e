package twiddle.planner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import twiddle.base.TwiddleException;
import twiddle.data.Ratio;
import twiddle.engine.Cue;
import twiddle.pattern.Hap;
import twiddle.pattern.Pattern;
import twiddle.pattern.Span;
import twiddle.pattern.Target;

/** A pattern with a sink for each of its targets. Events for a target that has no sink are not played. */
public final class PatternPart implements Part {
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
                if (sink != null) sink.cues(hap, window, out);
            }
        }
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
