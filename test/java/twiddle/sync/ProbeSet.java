package twiddle.sync;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import twiddle.base.Notices;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.pattern.Patterns;
import twiddle.session.Session;
import twiddle.testing.Clicks;
import twiddle.testing.Eventually;
import twiddle.testing.Fixtures;

/** A set on JACK whose right channel shows each note as a level: the pitch over 128. */
final class ProbeSet implements AutoCloseable {
    static final Key PROBE = new Key("probe");

    final Session session = new Session();
    final List<String> notices = new CopyOnWriteArrayList<>();
    private final Notices.Subscription subscription = Notices.listen(notices::add);

    ProbeSet() {
        session.chooseDevice("jack");
        session.plugins().load(PROBE, Fixtures.bundle("probe").toString(), Plain.map("class", "Probe"));
    }

    void play(String notes) {
        session.patterns()
                .play(Map.of("beat", Patterns.call("legato", List.of(0.25, Patterns.notes(PROBE, notes)))), null);
    }

    void follow(String leader, Object... options) {
        session.sync().follow(leader == null ? null : new Key(leader), Plain.map(options));
    }

    void transport(Object command) {
        session.sync().transport(command instanceof String name ? new Key(name) : command);
    }

    Object status(String name) {
        return session.status().get(new Key(name));
    }

    long oscCount(String name) {
        return (Long) ((Map<?, ?>) status("osc")).get(new Key(name));
    }

    double bar() {
        return (Double) status("bar");
    }

    void await(String name, Object value) {
        Eventually.holds(
                () -> name + " is " + value + " in " + session.status(),
                Eventually.CAP,
                () -> value.equals(status(name)));
    }

    void awaitBars(double bars) {
        double until = bar() + bars;
        Eventually.holds("bar " + until, () -> bar() >= until);
    }

    void awaitNotice(String text) {
        Eventually.holds(
                () -> text + " in " + notices,
                Eventually.CAP,
                () -> notices.stream().anyMatch(notice -> notice.contains(text)));
    }

    static int pitch(Clicks.Click click) {
        return Math.round(click.level() * 128);
    }

    @Override
    public void close() {
        subscription.close();
        session.close();
    }
}
