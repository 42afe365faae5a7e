package twiddle.sweep;

import java.time.Duration;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.sweep.worker.SweepSystemCalls;

/** Shows how far a sweep has come. */
public interface SweepProgress extends AutoCloseable {
    SweepProgress NONE = (_, _) -> {};

    void show(long done, long total);

    @Override
    default void close() {}

    /** A bar with the time left: redrawn on a terminal, and anywhere else a notice now and then. */
    static SweepProgress of(SweepJob sweep) {
        return sweep.options.flag("progress?", true) ? new Bar() : NONE;
    }

    final class Bar implements SweepProgress {
        private static final int COLUMNS = 78;
        private static final Duration REDRAW = Duration.ofMillis(250);
        private static final Duration BETWEEN_NOTICES = Duration.ofSeconds(10);
        private static final String WRAP_OFF = "\033[?7l";
        private static final String WRAP_ON = "\033[?7h";

        private final boolean onTerminal = SweepSystemCalls.stderrIsTerminal();
        private @Nullable ProgressBar bar;
        private volatile long lastNotice = System.nanoTime();

        private Bar() {}

        @Override
        public void show(long done, long total) {
            Consumer<String> display = onTerminal ? Bar::redraw : this::notice;
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName("sweep")
                        .setInitialMax(total)
                        .startsFrom(done, Duration.ZERO)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis((int) REDRAW.toMillis())
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(display, COLUMNS))
                        .build();
            }
            bar.stepTo(done);
        }

        /** With wrapping off, or a narrow terminal would gain a line each time. */
        private static void redraw(String line) {
            boolean plain = "dumb".equals(System.getenv("TERM"));
            System.err.print("\r" + (plain ? line : WRAP_OFF + line + WRAP_ON));
        }

        private void notice(String line) {
            if (System.nanoTime() - lastNotice < BETWEEN_NOTICES.toNanos()) return;
            lastNotice = System.nanoTime();
            Notices.say(line);
        }

        @Override
        public void close() {
            if (bar == null) return;
            // On an interrupted thread the library does not wait for its last line, which then lands on the prompt.
            boolean interrupted = Thread.interrupted();
            bar.close();
            if (interrupted) Thread.currentThread().interrupt();
            bar = null;
            if (onTerminal) System.err.println();
        }
    }
}
