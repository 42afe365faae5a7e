package twiddle.check;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.editor.Box;
import twiddle.editor.Display;
import twiddle.editor.EditorWindow;
import twiddle.editor.Picture;
import twiddle.editor.Xvfb;
import twiddle.param.ParamInfo;
import twiddle.rack.Slot;
import twiddle.session.EditorOperations;
import twiddle.session.Session;

/** Opens the editors of two instances, closes the first, and tries whether the second still follows its parameters. */
final class EditorTrial {
    private static final Key SECOND = new Key("second");
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);
    private static final int LOOKS_FOR_A_PICTURE = 400;
    private static final int LOOKS_FOR_A_CHANGE = 100;
    private static final int LOOKS_FOR_REST = 20;

    private final TestPiece piece;
    private final Session session;
    private final Display display;

    private EditorTrial(TestPiece piece, Session session, Display display) {
        this.piece = piece;
        this.session = session;
        this.display = display;
    }

    static Finding run(TestPiece piece) {
        try (Display display = new Display();
                LivePlugin live = new LivePlugin(piece)) {
            piece.load(live.session, SECOND);
            return new EditorTrial(piece, live.session, display).run();
        }
    }

    private Finding run() {
        EditorOperations editors = session.editors();
        if (editors.window(TestPiece.KEY).isEmpty()) return Finding.ok("it has none");
        // With no window manager, the second lies over the first.
        EditorWindow second =
                editors.window(SECOND).orElseThrow(() -> new TwiddleException("A second editor does not open."));
        if (!eventually(LOOKS_FOR_A_PICTURE, () -> !picture(second).isPlain()))
            return Finding.failure("The editor stays blank.");
        boolean follows = follows(second, 1);
        editors.close(TestPiece.KEY);
        if (follows && !follows(second, 0))
            return Finding.failure("The second editor freezes when the first is closed.");
        String size = second.size().width() + " by " + second.size().height();
        editors.close(SECOND);
        return follows
                ? Finding.ok("two of " + size + " open, follow their parameters and close")
                : Finding.trait("Two of " + size + " open and close, but do not show their parameters' moves.");
    }

    /** Whether the picture changes when the parameters go toward one end. */
    private boolean follows(EditorWindow window, int end) {
        Picture[] before = {picture(window)};
        eventually(LOOKS_FOR_REST, () -> {
            Picture last = before[0];
            before[0] = picture(window);
            return before[0].hasPixelsOf(last);
        });
        Slot slot = session.plugins().slot(SECOND);
        Map<Object, Object> values = new LinkedHashMap<>();
        ParameterTrial.settings(slot).stream()
                .filter(p -> p.is(ParamInfo.Flag.AUTOMATABLE) && !p.is(ParamInfo.Flag.BYPASS))
                .forEach(p ->
                        values.put(Integer.toUnsignedLong(p.id()), new Norm(p.steps() == 1 ? end : 0.25 + end / 2.0)));
        session.params().set(SECOND, values);
        return !values.isEmpty()
                && eventually(LOOKS_FOR_A_CHANGE, () -> !picture(window).hasPixelsOf(before[0]));
    }

    private Picture picture(EditorWindow window) {
        return Picture.capture(
                display, window.unmanagedBounds().within(new Box(0, 0, Xvfb.MAX_WIDTH, Xvfb.MAX_HEIGHT)));
    }

    private boolean eventually(int looks, BooleanSupplier condition) {
        for (int look = 0; look < looks; look++) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            piece.pulse();
            if (condition.getAsBoolean()) return true;
        }
        return false;
    }
}
