package twiddle.hosting;

import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.mainthread.Callee;
import twiddle.mainthread.LoopSource;
import twiddle.mainthread.MainLoop;
import twiddle.mainthread.MainThread;
import twiddle.planner.Window;
import twiddle.processor.PluginEditor;

/** An editor whose thread is its library's main thread. */
public abstract class MainThreadEditor implements PluginEditor {
    private final Callee callee;

    protected MainThreadEditor(Callee callee) {
        this.callee = callee;
    }

    @Override
    public boolean isHung() {
        return callee.isHung();
    }

    @Override
    public MainThread.Watch every(String who, long millis, Runnable work) {
        return MainLoop.add(LoopSource.timer(callee.beside(who), millis, work));
    }

    @Override
    public MainThread.Watch watch(String who, int fd, Runnable work) {
        return MainLoop.add(LoopSource.readable(callee.beside(who), fd, work));
    }

    @Override
    public void run(String who, Runnable work) {
        MainThread.callOutsideDialogs(callee.beside(who), () -> {
            work.run();
            return true;
        });
    }

    protected static void tellDismissed(Window window, String plugin) {
        try {
            window.dismissed();
        } catch (RuntimeException e) {
            Notices.say("The window of " + plugin + " did not close: " + TwiddleException.describe(e));
        }
    }
}
