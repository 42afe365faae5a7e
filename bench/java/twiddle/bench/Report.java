package twiddle.bench;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/** The table of results, printed as they come. */
public final class Report {
    private Report() {}

    static void begin() {
        System.out.printf(
                Locale.ROOT,
                "%d cores, Java %s, load average %.1f. Figures are medians, with the least and the greatest.%n%n",
                Runtime.getRuntime().availableProcessors(),
                Runtime.version(),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        System.out.println("| measure | result | target | met |\n|---|---|---|---|");
    }

    public static void row(String measure, Object result, String target, boolean met) {
        System.out.println("| " + measure + " | " + result + " | " + target + " | " + (met ? "yes" : "NO") + " |");
    }

    /** A figure that has no target. */
    public static void row(String measure, Object result) {
        System.out.println("| " + measure + " | " + result + " | | |");
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    public static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
