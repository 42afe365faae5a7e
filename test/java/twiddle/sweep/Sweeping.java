package twiddle.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.sweep.results.PartialResultsWriter;
import twiddle.sweep.results.ResultsTable;
import twiddle.testing.Fixtures;
import twiddle.testing.Jobs;

/** What the tests of sweeps share. */
public final class Sweeping {
    private Sweeping() {}

    /** A link to a plugin of test/native/habits.cpp, under the key :fx. */
    public static String habit(String name, String... flags) {
        return Jobs.text("{:key :fx :plugin %s :class \"%s\"}", Fixtures.bundle("habits", flags), name);
    }

    /** A tenth of a second of a sine at half of full scale. */
    public static Path tone(Path folder) {
        return Jobs.write(folder.resolve("tone.wav"), 48_000, Jobs.sine(500, 0.5, 4800, 48_000));
    }

    /** Not niced, or the other tests would starve it. */
    public static ResultsTable run(Map<Object, Object> job, Object... more) {
        job.putAll(Plain.map("nice", 0, "progress?", false));
        job.putAll(Plain.map(more));
        return SweepRun.run(new SweepJob(job));
    }

    static List<Object> column(List<Map<Key, Object>> rows, String name) {
        return rows.stream().map(row -> row.get(new Key(name))).toList();
    }

    /** The descendants of a process that run a main class. */
    public static List<ProcessHandle> running(ProcessHandle ancestor, String mainClass) {
        return ancestor.descendants()
                .filter(process -> commandLine(process).contains("\0" + mainClass + "\0"))
                .toList();
    }

    /** Empty once it has ended, even if nobody has collected it. */
    public static String commandLine(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
        } catch (IOException _) {
            return "";
        }
    }

    /** The whole rows that a sweep in progress has written. */
    public static List<String> rowsSoFar(Path dir) {
        try {
            String text = Files.readString(dir.resolve(PartialResultsWriter.FILE));
            return text.substring(0, text.lastIndexOf('\n') + 1).lines().skip(1).toList();
        } catch (IOException _) {
            return List.of();
        }
    }
}
