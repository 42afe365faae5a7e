package twiddle.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What native/helper/crash.c left behind, boiled down to the innermost plugin on the stack of the failing thread. */
record CrashReport(Bundle bundle, String cause) {
    private static final String HEADER = "twiddle-crash 1";
    private static final Pattern PLUGIN_CODE = Pattern.compile(
            "(?i)(\\p{XDigit}{1,16})-(\\p{XDigit}{1,16}) ..x. [^/]*(/.*[^/]\\.(?:vst3|clap))(/.*| \\(deleted\\))?");
    private static final Pattern NUMBER = Pattern.compile("(signal|frame) (\\p{XDigit}{16})");

    private record Code(long start, long end, Bundle bundle) {}

    /** Empty where no plugin was on the stack, or the text is no report of this version. */
    static Optional<CrashReport> parse(List<String> lines) {
        if (lines.isEmpty() || !lines.getFirst().equals(HEADER)) return Optional.empty();
        List<Code> plugins = new ArrayList<>();
        long signal = 0;
        for (String line : lines) {
            Matcher code = PLUGIN_CODE.matcher(line);
            if (code.matches()) plugins.add(new Code(hex(code, 1), hex(code, 2), new Bundle(Path.of(code.group(3)))));
            Matcher number = NUMBER.matcher(line);
            if (!number.matches()) continue;
            long value = hex(number, 2);
            if (number.group(1).equals("signal")) signal = value;
            for (Code plugin : plugins) {
                if (value >= plugin.start && value < plugin.end) {
                    return Optional.of(new CrashReport(plugin.bundle, Crashes.cause((int) signal)));
                }
            }
        }
        return Optional.empty();
    }

    private static long hex(Matcher match, int group) {
        return Long.parseUnsignedLong(match.group(group), 16);
    }

    @Override
    public String toString() {
        return bundle.name() + " (" + bundle.path() + ", " + cause + ")";
    }
}
