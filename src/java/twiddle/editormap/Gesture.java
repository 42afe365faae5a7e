package twiddle.editormap;

import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twiddle.editor.Input;
import twiddle.editor.Point;

/** What the probe does with the mouse, in the order in which it tries them. */
enum Gesture {
    DRAG_UP,
    DRAG_DOWN,
    DRAG_RIGHT,
    CLICK,
    WHEEL,
    DOUBLE_CLICK,
    SLOW_DRAG,
    RIGHT_CLICK,
    /** Far up and to the right, and then as far the other way, which moves most controls whatever they are set to. */
    DRAG_BOTH_WAYS;

    /** Those that a user would think of. */
    static final List<Gesture> PLAIN = List.copyOf(EnumSet.range(DRAG_UP, RIGHT_CLICK));

    private static final int FAR_PIXELS = 60;
    private static final int SHORT_PIXELS = 10;
    private static final int LONG_PIXELS = 30;
    private static final int SLOW_STEPS = 6;
    private static final long SLOW_STEP_NANOS = 10_000_000;

    /** {@code beat} runs between the parts, for editors that look at the mouse only once in a frame. */
    void perform(Input input, Point at, Runnable beat) {
        input.move(at);
        beat.run();
        switch (this) {
            case DRAG_UP -> drag(input, List.of(at.plus(0, -SHORT_PIXELS / 2), at.plus(0, -SHORT_PIXELS)), beat);
            case DRAG_DOWN -> drag(input, List.of(at.plus(0, SHORT_PIXELS / 2), at.plus(0, SHORT_PIXELS)), beat);
            case DRAG_RIGHT -> drag(input, List.of(at.plus(SHORT_PIXELS / 2, 0), at.plus(SHORT_PIXELS, 0)), beat);
            case CLICK -> click(input, Input.LEFT, beat);
            case WHEEL -> {
                click(input, Input.WHEEL_UP, beat);
                click(input, Input.WHEEL_DOWN, beat); // in case it is at the top already
            }
            case DOUBLE_CLICK -> {
                click(input, Input.LEFT, () -> {});
                click(input, Input.LEFT, () -> {});
            }
            case SLOW_DRAG ->
                drag(input, thereAndBack(at), () -> {
                    beat.run();
                    LockSupport.parkNanos(SLOW_STEP_NANOS);
                });
            case RIGHT_CLICK -> click(input, Input.RIGHT, beat);
            case DRAG_BOTH_WAYS ->
                drag(input, List.of(at.plus(FAR_PIXELS / 2, -FAR_PIXELS), at.plus(-FAR_PIXELS / 2, FAR_PIXELS)), beat);
        }
    }

    /** Up, and then as far down, so that a stepped control moves from either end. */
    private static List<Point> thereAndBack(Point at) {
        return Stream.concat(
                        IntStream.rangeClosed(1, SLOW_STEPS).mapToObj(i -> at.plus(0, -LONG_PIXELS * i / SLOW_STEPS)),
                        Stream.of(at.plus(0, LONG_PIXELS)))
                .toList();
    }

    private static void click(Input input, int button, Runnable beat) {
        input.button(button, true);
        beat.run();
        input.button(button, false);
    }

    private static void drag(Input input, List<Point> path, Runnable beat) {
        input.button(Input.LEFT, true);
        for (Point point : path) {
            beat.run();
            input.move(point);
        }
        beat.run();
        input.button(Input.LEFT, false);
    }
}
