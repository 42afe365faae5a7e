package twiddle.catalog;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.ffm.Native;
import twiddle.processor.PluginInfo;
import twiddle.vst3.Vst3;

/**
 * The child process of a scan: {@code FOLDER BUNDLE...}. It creates and closes each plugin of each bundle. Before each
 * step it says in the folder what it is about to do, so that the parent knows what a crash or a silence means.
 */
final class ScanWorker {
    private ScanWorker() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Thread.ofPlatform().daemon().start(() -> endWithParent(folder));
        for (int index = 0; index < arguments.length - 1; index++) {
            Verdict verdict = examine(new Bundle(Path.of(arguments[index + 1])), steps(folder, index));
            verdict.write(verdict(folder, index));
            if (verdict.failed()) break;
        }
        Native.exitAtOnce(0);
    }

    static Path steps(Path folder, int index) {
        return folder.resolve(index + ".steps");
    }

    static Path verdict(Path folder, int index) {
        return folder.resolve(index + ".properties");
    }

    /** One plugin that declines to be created does not cost a bundle its others. */
    private static Verdict examine(Bundle bundle, Path steps) throws IOException {
        String stamp = bundle.stamp();
        List<TwiddleException> refusals = new ArrayList<>();
        try {
            announce(steps, "its library was being loaded");
            List<PluginInfo> plugins = Vst3.classes(bundle.path());
            if (plugins.isEmpty()) return Verdict.bad(stamp, "It holds no audio effect or instrument.", false);
            for (PluginInfo plugin : plugins) {
                announce(steps, plugin.name() + " was being created");
                try (var _ = Vst3.load(plugin)) {
                    announce(steps, plugin.name() + " was being closed");
                } catch (TwiddleException e) {
                    refusals.add(e);
                }
            }
            if (refusals.size() == plugins.size()) throw refusals.getFirst();
            return Verdict.good(stamp, plugins);
        } catch (RuntimeException e) {
            return Verdict.bad(stamp, TwiddleException.describe(e), false);
        }
    }

    private static void announce(Path steps, String step) throws IOException {
        Files.writeString(steps, step + "\n", CREATE, APPEND);
    }

    /** A hung plugin must not outlive the parent. */
    private static void endWithParent(Path folder) {
        ChildJvm.awaitParentsEnd();
        Folders.discard(folder);
        Native.exitAtOnce(1);
    }
}
