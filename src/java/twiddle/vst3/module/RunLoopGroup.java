package twiddle.vst3.module;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The run loops of one library's editors, or of its instances. A library may use the first that it was given for all of
 * them, as VSTGUI does. So a loop outlives its owner for as long as the library holds it and another owner is open.
 */
public final class RunLoopGroup {
    private final Set<RunLoop> outliving = ConcurrentHashMap.newKeySet();
    private int open;

    /** Main thread. */
    public void opened() {
        open++;
    }

    /** Main thread. {@code held} tells whether the library still has a reference to the loop. */
    public void closed(RunLoop loop, boolean held) {
        if (held) outliving.add(loop);
        else loop.clear();
        if (--open == 0) clear();
    }

    /** The library has let go of the loop. Any thread. */
    public void released(RunLoop loop) {
        outliving.remove(loop);
        loop.clear();
    }

    /** Drops whatever is still registered through the loops of closed owners. */
    void clear() {
        outliving.forEach(RunLoop::clear);
    }
}
