package twiddle.device;

import twiddle.data.Data;
import twiddle.data.Plain;

/**
 * How the audio thread has fared since the driver opened.
 *
 * @param overruns callbacks that took longer than their period: through our work, a plugin's, or a pause of the JVM
 * @param lateWakeups callbacks that began more than a period late: the system's fault
 * @param xruns gaps in the sound as the device counts them, whatever the cause
 * @param load the share of recent periods spent inside the callback, where 1 is all
 */
public record Stats(
        long callbacks,
        long overruns,
        long lateWakeups,
        long xruns,
        double load,
        long longestNanos,
        long allocatedBytes)
        implements Data {
    @Override
    public Object data() {
        return Plain.map(
                "load", load,
                "callbacks", callbacks,
                "overruns", overruns,
                "late-wakeups", lateWakeups,
                "xruns", xruns,
                "longest-callback-ms", longestNanos / 1e6,
                "allocated-bytes", allocatedBytes);
    }
}
