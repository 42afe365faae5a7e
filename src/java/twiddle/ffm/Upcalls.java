package twiddle.ffm;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Wraps every call from C into Java, because an exception that escaped from one would end the JVM. */
public final class Upcalls {
    private static final int REPORTED_FAILURES = 10;
    private static final AtomicInteger failures = new AtomicInteger();
    private static final ConcurrentLinkedQueue<Throwable> unreported = new ConcurrentLinkedQueue<>();
    private static final Thread reporter =
            Thread.ofPlatform().name("twiddle-upcall-reporter").daemon().start(Upcalls::report);

    private Upcalls() {}

    /** A C function that calls the target, and returns {@code onFailure}, cast to its type, if that throws. */
    public static MemorySegment stub(MethodHandle target, FunctionDescriptor type, long onFailure, Arena arena) {
        Class<?> result = target.type().returnType();
        MethodHandle recover;
        try {
            recover = MethodHandles.lookup()
                    .findStatic(
                            Upcalls.class, "recover", MethodType.methodType(long.class, long.class, Throwable.class));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        recover = MethodHandles.insertArguments(recover, 0, onFailure);
        recover = result == MemorySegment.class
                ? MethodHandles.collectArguments(
                        MethodHandles.constant(result, MemorySegment.NULL), 0, MethodHandles.dropReturn(recover))
                : MethodHandles.explicitCastArguments(recover, MethodType.methodType(result, Throwable.class));
        return Native.LINKER.upcallStub(MethodHandles.catchException(target, Throwable.class, recover), type, arena);
    }

    /** The address of the caller's static {@code dispatch}, as the {@code JavaFunction} of java_calls.c. */
    public static long hostDispatcher(MethodHandles.Lookup caller, long onFailure) {
        FunctionDescriptor type =
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_DOUBLE);
        try {
            return stub(
                            caller.findStatic(caller.lookupClass(), "dispatch", type.toMethodType()),
                            type,
                            onFailure,
                            Arena.global())
                    .address();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** How many exceptions the guard has caught in this process. */
    public static int failures() {
        return failures.get();
    }

    /** May run on the audio thread, so another thread does the printing. */
    @SuppressWarnings("UnusedMethod") // reached through a method handle
    private static long recover(long result, Throwable failure) {
        if (failures.incrementAndGet() <= REPORTED_FAILURES) {
            unreported.add(failure);
            LockSupport.unpark(reporter);
        }
        return result;
    }

    private static void report() {
        while (true) {
            Throwable failure = unreported.poll();
            if (failure == null) LockSupport.park();
            else Notices.say("A call from native code failed: " + TwiddleException.describe(failure));
        }
    }
}
