package twiddle.session;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.engine.OutsideClock;
import twiddle.sync.JackLeader;
import twiddle.sync.Leader;
import twiddle.sync.LinkLeader;
import twiddle.sync.MidiClockLeader;

/** Following another program's time, and starting and stopping with it. */
public final class SyncOperations {
    @Limit("Milliseconds in the :offset of follow, either way")
    static final int MAX_OFFSET_MILLIS = 500;

    private static final Key LINK = new Key("link");
    private static final Key MIDI_CLOCK = new Key("midi-clock");
    private static final Key JACK = new Key("jack");
    private static final Key START = new Key("start");
    private static final Key STOP = new Key("stop");

    private final SetEditor setEditor;
    private final LivePlayer player;

    SyncOperations(SetEditor setEditor, LivePlayer player) {
        this.setEditor = setEditor;
        this.player = player;
    }

    /** :link, :midi-clock or :jack; with null, twiddle leads again. */
    public void follow(@Nullable Object whom, @Nullable Object given) {
        Options options = new Options(given, "the options of follow", "offset", "master?");
        if (whom == null) {
            setEditor.changeThread.run(player::lead);
            return;
        }
        Key name = Stream.of(LINK, MIDI_CLOCK, JACK)
                .filter(key -> key.equals(whom) || key.name().equals(whom))
                .findFirst()
                .orElseThrow(() -> Plain.expected("What to follow", ":link, :midi-clock, :jack or nil", whom));
        double early = -options.number("offset", 0, -MAX_OFFSET_MILLIS, MAX_OFFSET_MILLIS);
        boolean master = options.flag("master?", false);
        if (master && !name.equals(JACK)) throw new TwiddleException(":master? is for (follow :jack).");
        if (player.inDaw)
            throw new TwiddleException("In a DAW, patterns follow the DAW. Have that follow " + name + ".");
        player.open();
        if (name.equals(JACK) && !player.isOnJack())
            throw new TwiddleException(
                    "The set is not playing through JACK, so there is no transport to follow. Start a JACK server, and then twiddle.");
        // Made here, since Link's program may take a while to build.
        Leader fresh =
                name.equals(LINK) ? new LinkLeader() : name.equals(JACK) ? new JackLeader() : new MidiClockLeader();
        setEditor.changeThread.run(() -> {
            Leader leader = player.following
                    .choice()
                    .filter(old -> old.name().equals(name))
                    .map(Following.Choice::leader)
                    .orElse(fresh);
            player.follow(new Following.Choice(name, leader, early, master));
        });
    }

    /** :start, :stop or, for JACK, a bar to go to. */
    public void transport(Object command) {
        boolean rolls = START.equals(command);
        if (!rolls && !STOP.equals(command) && !(command instanceof Number))
            throw Plain.expected("What the transport is to do", ":start, :stop or a bar", command);
        setEditor.changeThread.run(() -> {
            switch (player.following.choice().map(Following.Choice::leader).orElse(null)) {
                case LinkLeader _
                when command instanceof Number ->
                    throw new TwiddleException("Link shares the place within the bar, and has no bar to go to.");
                case LinkLeader link -> link.roll(rolls);
                case JackLeader jack
                when command instanceof Number -> {
                    long frame = jack.frameOf(Plain.number(command, "A bar", 0, OutsideClock.MAX_BAR));
                    if (frame > 0xFFFF_FFFFL)
                        throw new TwiddleException(
                                "Bar " + Plain.show(command) + " lies beyond the frames that JACK can count.");
                    player.device.tell(driver -> driver.locate(frame));
                }
                case JackLeader _ -> player.device.tell(driver -> driver.roll(rolls));
                case null ->
                    throw new TwiddleException(
                            "There is no transport to work. (follow :link) or (follow :jack) joins one.");
                default -> throw new TwiddleException("MIDI clock goes one way. Start and stop it where it is sent.");
            }
            player.following.settle();
        });
    }
}
