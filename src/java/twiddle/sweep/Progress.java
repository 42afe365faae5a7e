package twiddle.sweep;

import java.time.Duration;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;

/** Shows how far a sweep has come. */
public interface Progress extends AutoCloseable {
    Progress NONE = (_, _) -> {};

    void show(long done, long total);

    @Override
    default void close() {}

    /** A bar with the time left: redrawn on a terminal, and anywhere else a notice now and then. */
    static Progress of(Plan plan) {
        return plan.options.flag("progress?", true) ? new Bar() : NONE;
    }

    final class Bar implements Progress {
        private static final int COLUMNS = 78;
        private static final Duration REDRAW = Duration.ofMillis(250);
        private static final Duration BETWEEN_NOTICES = Duration.ofSeconds(10);

        private final boolean onTerminal = Libc.stderrIsTerminal();
        private @Nullable ProgressBar bar;
        private volatile long lastNotice = System.nanoTime();

        private Bar() {}

        @Override
        public void show(long done, long total) {
            Consumer<String> display = onTerminal ? line -> System.err.print("\r" + line) : this::notice;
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

        private void notice(String line) {
            if (System.nanoTime() - lastNotice < BETWEEN_NOTICES.toNanos()) return;
            lastNotice = System.nanoTime();
            Notices.say(line);
        }

        @Override
        public void close() {
            if (bar == null) return;
            bar.close();
            bar = null;
            if (onTerminal) System.err.println();
        }
    }
}
