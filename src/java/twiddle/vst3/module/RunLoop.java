package twiddle.vst3.module;

import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import twiddle.mainthread.Callee;
import twiddle.mainthread.LoopSource;
import twiddle.mainthread.MainLoop;
import twiddle.mainthread.PluginThread;
import twiddle.vst3.abi.ViewInterfaces.IEventHandler;
import twiddle.vst3.abi.ViewInterfaces.IRunLoop;
import twiddle.vst3.abi.ViewInterfaces.ITimerHandler;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.HostObject;

/** The timers and file descriptors that one module, plugin or editor has registered. Any thread. */
public final class RunLoop {
    private final Callee callee;
    private final List<Registration> registrations = new CopyOnWriteArrayList<>();

    private record Registration(ComPointer<?> handler, LoopSource source) {}

    public RunLoop(Callee callee) {
        this.callee = callee;
    }

    public int invoke(IRunLoop method, long handler, long argument) {
        if (handler == 0) return kInvalidArgument;
        return switch (method) {
            case registerEventHandler -> watch(new ComPointer<>(handler), (int) argument);
            case registerTimer -> time(new ComPointer<>(handler), argument);
            case unregisterEventHandler -> unregister(handler, false);
            case unregisterTimer -> unregister(handler, true);
        };
    }

    /** Drops whatever was left registered, which must not run once its owner is gone. */
    void clear() {
        registrations.forEach(this::drop);
    }

    private int watch(ComPointer<IEventHandler> handler, int fd) {
        if (fd < 0) return kInvalidArgument;
        return register(
                handler,
                LoopSource.readable(
                        callee, fd, () -> PluginThread.runHandler(() -> handler.call(IEventHandler.onFDIsSet, fd))));
    }

    private int time(ComPointer<ITimerHandler> handler, long millis) {
        return register(
                handler,
                LoopSource.timer(
                        callee, millis, () -> PluginThread.runHandler(() -> handler.call(ITimerHandler.onTimer))));
    }

    private int register(ComPointer<?> handler, LoopSource source) {
        handler.addRef();
        registrations.add(new Registration(handler, source));
        MainLoop.add(source);
        return kResultOk;
    }

    /** JUCE registers one handler for many file descriptors, and unregisters it once. */
    private int unregister(long handler, boolean timer) {
        List<Registration> found = registrations.stream()
                .filter(each -> each.handler.address() == handler && (each.source.fd == LoopSource.NO_FD) == timer)
                .toList();
        found.forEach(this::drop);
        return HostObject.result(!found.isEmpty());
    }

    private void drop(Registration registration) {
        if (!registrations.remove(registration)) return;
        registration.source.close();
        registration.handler.release();
    }
}
