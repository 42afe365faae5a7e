package twiddle.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import twiddle.base.FileErrors;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.device.Period;
import twiddle.time.Meter;

/** Shares tempo, phase, start and stop with Link's peers, through the program that {@link LinkProgram} builds. */
public final class LinkLeader implements Leader {
    @Limit("Slowest tempo under Link")
    public static final int MIN_BPM = 20;

    @Limit("Fastest tempo under Link")
    public static final int MAX_BPM = 999;

    private static final long RESTART_NANOS = 1_000_000_000;

    /** Peers that were there already are found within this time. */
    private static final long SEARCH_NANOS = 1_000_000_000;

    /** The session, which was at a beat at a time. Its beats are quarter notes, and a bar has {@code quantum} of them. */
    private record Timing(int peers, double tempo, double beat, long nanos, double quantum) {
        Timing withTempo(double bpm, long time) {
            return new Timing(peers, bpm, barAt(time) * quantum, time, quantum);
        }

        double barAt(long time) {
            return (beat + (time - nanos) * tempo / 60e9) / quantum;
        }
    }

    /** The latest start or stop. It is a class, since two that are alike are still two. */
    private static final class Command {
        final boolean plays;
        final long nanos;

        Command(boolean plays, long nanos) {
            this.plays = plays;
            this.nanos = nanos;
        }
    }

    private final Path program;
    private volatile @Nullable Timing timing;
    private volatile @Nullable Command command;
    private volatile long madeUntil = System.nanoTime();

    // Where twiddle was when it last had no session: what a new session starts from.
    private volatile long ownBarZero;
    private volatile double ownTempo;
    private volatile double ownQuantum;

    private @Nullable Command obeyed;
    private boolean starting;
    private @Nullable Process process;

    // Asked for before any peer was found. The peers' older session would replace it, so it is asked for again.
    private double earlyBpm = Double.NaN;
    private @Nullable Boolean earlyRoll;

    private long launched = System.nanoTime() - RESTART_NANOS;

    /** Builds the program if need be, which takes some seconds. Nothing is sent until {@link #tend} is called. */
    public LinkLeader() {
        this(LinkProgram.built());
    }

    private LinkLeader(Path program) {
        this.program = program;
    }

    /** One that is in a session of its own making, for warming up. It must not be tended. */
    public static LinkLeader rehearsal() {
        LinkLeader leader = new LinkLeader(Path.of(""));
        leader.timing = new Timing(1, MAX_BPM, 0, System.nanoTime(), 4);
        leader.roll(true);
        return leader;
    }

    @Override
    public int read(Period period, int frames, LeaderPosition position) {
        long heard = position.times.heardAt(position.frame + position.latency + position.early);
        madeUntil = heard + frames * 1_000_000_000L / position.rate;
        double quantum = 4.0 * position.numerator / position.denominator;
        Timing now = timing;
        Command latest = command;
        if (latest != null && !latest.equals(obeyed)) {
            obeyed = latest;
            starting = latest.plays && !position.playing;
            if (starting) position.jumpedTo = 0;
        }
        if (now == null) {
            ownQuantum = quantum;
            ownBarZero = heard - (long) (position.bar % 1 * quantum * 60e9 / position.tempo);
            ownTempo = position.tempo;
        } else {
            position.offerTempo(now.tempo);
            // The program has yet to hear of a new time signature.
            if (now.quantum == quantum) position.bar = now.barAt(heard);
        }
        if (latest == null || (latest.plays && !starting)) return frames;
        // As Link's other programs do, twiddle starts on the first bar line after the start, and stops at once.
        double framesLeft = now == null
                ? 0
                : ((latest.plays ? Math.ceil(now.barAt(latest.nanos) - 1e-4) : now.barAt(latest.nanos))
                                - now.barAt(heard))
                        / position.barsPerFrame();
        if (framesLeft >= 1) return (int) Math.min(frames, framesLeft);
        position.playing = latest.plays;
        starting = false;
        return frames;
    }

    @Override
    public boolean sharesPhaseOnly() {
        return true;
    }

    public int peers() {
        Timing now = timing;
        return now == null ? 0 : now.peers;
    }

    @Override
    public boolean isPresent() {
        return peers() > 0;
    }

    @Override
    public boolean ownsTempo() {
        return false;
    }

    @Override
    public void propose(double bpm, Meter meter) {
        if (!Double.isNaN(bpm)) setTempo(bpm);
        send("quantum " + meter.quarters());
    }

    /** From the first sound that has yet to be made. From now, it would move beats that are already on their way out. */
    private void setTempo(double bpm) {
        long time = Math.max(System.nanoTime(), madeUntil);
        Timing now = timing;
        // Until the program has answered, the old tempo would win over the follower's new one.
        if (now != null) timing = now.withTempo(bpm, time);
        earlyBpm = isSearching() ? bpm : Double.NaN;
        send("tempo " + bpm + " " + time / 1000);
    }

    private boolean isSearching() {
        return !isPresent() && System.nanoTime() - launched < SEARCH_NANOS;
    }

    private void repeatEarlyRequests() {
        if (isSearching()) return;
        if (isPresent() && !Double.isNaN(earlyBpm)) setTempo(earlyBpm);
        if (isPresent() && earlyRoll != null) roll(earlyRoll);
        earlyBpm = Double.NaN;
        earlyRoll = null;
    }

    /** Starts or stops twiddle, and the peers that share start and stop. */
    public void roll(boolean on) {
        long now = System.nanoTime();
        command = new Command(on, now);
        earlyRoll = isSearching() ? on : null;
        send("play " + (on ? 1 : 0) + " " + now / 1000);
    }

    private void send(String line) {
        if (process == null) return;
        try {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException _) {
            // It has ended, and will be started again.
        }
    }

    @Override
    public void tend() {
        repeatEarlyRequests();
        if (process != null && !process.isAlive()) {
            Notices.say("The Link program ended with status " + process.exitValue() + ", and will be started again.");
            process = null;
            launched = System.nanoTime();
        }
        if (process != null || ownTempo == 0 || System.nanoTime() - launched < RESTART_NANOS) return;
        launched = System.nanoTime();
        try {
            Process started = new ProcessBuilder(
                            program.toString(), "" + ownTempo, "" + ownQuantum, "" + ownBarZero / 1000)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process = started;
            Thread.ofPlatform().name("twiddle-link").daemon().start(() -> listen(started));
        } catch (IOException e) {
            ownTempo = 0;
            throw FileErrors.of("run", program, e);
        }
    }

    private void listen(Process from) {
        // Link tells a newcomer that the session is stopped, whether it is or not. So only changes count, and also
        // a first stop that is later than the joining.
        boolean wasPlaying = false;
        boolean heardAny = false;
        long joined = Long.MAX_VALUE;
        try (BufferedReader lines = from.inputReader(UTF_8)) {
            for (String line; (line = lines.readLine()) != null; ) {
                String[] words = line.split(" ", -1);
                Timing now = new Timing(
                        Integer.parseInt(words[0]),
                        Double.parseDouble(words[1]),
                        Double.parseDouble(words[2]),
                        Long.parseLong(words[3]) * 1000,
                        Double.parseDouble(words[4]));
                timing = now;
                joined = Math.min(joined, now.nanos);
                boolean playing = words[5].equals("1");
                long since = Long.parseLong(words[6]) * 1000;
                if (playing != wasPlaying || (!heardAny && since > joined)) {
                    command = new Command(playing, since);
                    heardAny = true;
                }
                wasPlaying = playing;
            }
        } catch (IOException _) {
            // It has ended.
        } finally {
            timing = null;
        }
    }

    /** The program says goodbye to its peers when its input ends. */
    @Override
    public void close() {
        if (process == null) return;
        try {
            process.getOutputStream().close();
        } catch (IOException _) {
            process.destroyForcibly();
        }
        process = null;
    }
}
