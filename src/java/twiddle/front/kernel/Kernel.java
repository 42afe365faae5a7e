package twiddle.front.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import clojure.java.api.Clojure;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.reply.HistoryReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZMQ;
import twiddle.base.Libraries;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.front.repl.Evaluator;
import twiddle.front.repl.FormOutline;

/** Speaks Jupyter's protocol for {@link CellRequests}. */
public final class Kernel extends BaseKernel {
    /** Longer than the Jupyter library takes to start on a request that is waiting. */
    private static final Duration NEXT_REQUEST = Duration.ofSeconds(1);

    private final CellRequests cells;
    private final CellOutput output;
    private final Semaphore ended = new Semaphore(0);
    private int count;
    private long skipUntil = System.nanoTime();

    private Kernel(CellRequests cells, CellOutput output) {
        super(
                "twiddle",
                Libraries.ownVersion(),
                clojure(),
                List.of(),
                null,
                new JupyterIO(UTF_8),
                new CommManager(),
                new Renderer(),
                null,
                null,
                false,
                new StringStyler.Builder().build());
        this.cells = cells;
        this.output = output;
    }

    /**
     * Returns when Jupyter shuts the kernel down or dies. After that, the user would have no way to stop the music.
     */
    public static void serve(Path connectionFile, Evaluator evaluator, CellOutput output) {
        Libraries.hush();
        JupyterConnection connection = connection(connectionFile);
        Kernel kernel = new Kernel(new CellRequests(evaluator), output);
        kernel.becomeHandlerForConnection(connection);
        connection.setHandler(MessageType.HISTORY_REQUEST, (request, _) -> {
            request.setBusyDeferIdle();
            request.reply(new HistoryReply(List.of()));
        });
        connection.setHandler(MessageType.SHUTDOWN_REQUEST, (request, message) -> {
            kernel.handleShutdownRequest(request, message);
            kernel.ended.release();
        });
        connection.connect();
        Optional.ofNullable(System.getenv("JPY_PARENT_PID"))
                .flatMap(id -> ProcessHandle.of(Long.parseLong(id)))
                .ifPresent(jupyter -> {
                    var _ = jupyter.onExit().thenRun(kernel.ended::release);
                });
        kernel.ended.acquireUninterruptibly();
    }

    private static JupyterConnection connection(Path file) {
        String text = UserFiles.text(file);
        try {
            return new JupyterConnection(KernelConnectionProperties.parse(text));
        } catch (GeneralSecurityException | RuntimeException e) {
            throw new TwiddleException(
                    file + " is no connection file. Jupyter writes one when it starts the kernel.", e);
        }
    }

    private static LanguageInfo clojure() {
        return new LanguageInfo.Builder("clojure")
                .version((String) Clojure.var("clojure.core", "clojure-version").invoke())
                .mimetype("text/x-clojure")
                .fileExtension(".clj")
                .pygments("clojure")
                .codemirror("clojure")
                .build();
    }

    /** The library's own would show a Java stack trace, ignore "silent", and run the cells after one that failed. */
    @Override
    protected synchronized void handleExecuteRequest(ShellReplyEnvironment cell, Message<ExecuteRequest> message) {
        ExecuteRequest request = message.getContent();
        cell.setBusyDeferIdle();
        if (skipUntil - System.nanoTime() > 0) {
            skipWaitingCells(cell);
            cell.reply(aborted(message));
            return;
        }
        if (!request.isSilent()) {
            cell.publish(new PublishExecuteInput(request.getCode(), ++count));
            output.turnTo(cell);
        }
        try {
            Optional<DisplayData> value = evalRaw(request.getCode());
            if (value.isPresent() && !request.isSilent()) cell.publish(new PublishExecuteResult(count, value.get()));
            cell.reply(new ExecuteReply(count, Map.of()));
        } catch (TwiddleException e) {
            if (request.shouldStopOnError()) skipWaitingCells(cell);
            fail(cell, TwiddleException.describe(e));
        }
    }

    private void fail(ShellReplyEnvironment cell, String message) {
        List<String> lines = message.lines().toList();
        cell.publish(new PublishError("Error", message, lines));
        ErrorReply reply = new ErrorReply("Error", message, lines);
        reply.setExecutionCount(count);
        cell.replyError(MessageType.EXECUTE_REPLY.error(), reply);
    }

    /**
     * This is checked before the reply is sent, so that a cell sent after the reply is not mistaken for one that was
     * already queued.
     */
    private void skipWaitingCells(ShellReplyEnvironment cell) {
        boolean waiting = (cell.getShell().getEvents() & ZMQ.Poller.POLLIN) != 0;
        skipUntil = System.nanoTime() + (waiting ? NEXT_REQUEST.toNanos() : 0);
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // the library has no class for this reply
    private static Message<?> aborted(Message<ExecuteRequest> request) {
        return new Message(request, MessageType.EXECUTE_REPLY, Map.of("status", "aborted"));
    }

    @Override
    public Optional<DisplayData> evalRaw(String code) {
        try {
            return cells.evaluate(code);
        } finally {
            output.send();
        }
    }

    @Override
    public @Nullable DisplayData inspect(String code, int cursor, boolean inDetail) {
        return cells.documentation(code, cursor).map(DisplayData::new).orElse(null);
    }

    @Override
    public ReplacementOptions complete(String code, int cursor) {
        return cells.complete(code, cursor);
    }

    /** Any other answer is the indent for the next line. */
    @Override
    public String isComplete(String code) {
        return FormOutline.of(code).isComplete() ? IS_COMPLETE_YES : "  ";
    }

    @Override
    public void interrupt() {
        cells.evaluator().interrupt();
    }
}
