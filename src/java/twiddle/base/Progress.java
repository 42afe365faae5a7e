package twiddle.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far some long work has come. */
public interface Progress extends AutoCloseable {
    Progress NONE = (_, _) -> {};

    void show(long done, long total);

    @Override
    default void close() {}

    /** A bar with the time left: redrawn on a terminal or in a notebook, and anywhere else a notice now and then. */
    static Progress bar(String task) {
        return Bar.maker.apply(task);
    }

    /** From now on another program draws the bars. */
    static void showWith(Function<String, Progress> maker) {
        Bar.maker = maker;
    }

    /** From now on bars are drawn on stdout, as a notebook wants them. */
    static void showInNotebook() {
        Bar.inNotebook = true;
    }

    final class Bar implements Progress {
        private static final int COLUMNS = 78;
        private static final Duration REDRAW = Duration.ofMillis(250);
        private static final Duration BETWEEN_NOTICES = Duration.ofSeconds(10);
        private static final String WRAP_OFF = "\033[?7l";
        private static final String WRAP_ON = "\033[?7h";

        private static volatile boolean inNotebook;
        private static volatile Function<String, Progress> maker = Bar::new;

        private final String task;
        private final boolean onTerminal = !inNotebook && stderrIsTerminal();
        private @Nullable ProgressBar bar;
        private volatile long lastNotice = System.nanoTime();

        private Bar(String task) {
            this.task = task;
        }

        private static boolean stderrIsTerminal() {
            try {
                return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
                        .toString()
                        .matches("/dev/(pts/\\d+|tty\\w*|console)");
            } catch (IOException _) {
                return false;
            }
        }

        @Override
        public void show(long done, long total) {
            Consumer<String> display =
                    inNotebook ? line -> System.out.print("\r" + line) : onTerminal ? Bar::redraw : this::notice;
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(task)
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
            if (inNotebook) System.out.println();
            if (onTerminal) System.err.println();
        }
    }
}
