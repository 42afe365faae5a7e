package twiddle.catalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;
import twiddle.ffm.Native;
import twiddle.processor.PluginInfo;

/**
 * The child process of a scan. It creates and closes each plugin of each bundle. It announces each step before taking it,
 * so that the parent knows what a crash or a silence means.
 */
final class ScanWorker {
    record Bundles(List<Bundle> all) {}

    sealed interface Report {}

    /** {@code description} completes "It crashed while ...". */
    record NextStep(String description) implements Report {}

    record Finished(Verdict verdict) implements Report {}

    private ScanWorker() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var parent = new ParentConnection<>(Bundles.class, Report.class);
        for (Bundle bundle : parent.receive().all) {
            Verdict verdict = examine(bundle, step -> parent.send(new NextStep(step)));
            parent.send(new Finished(verdict));
            if (verdict.failed()) break;
        }
        Native.exitAtOnce(0);
    }

    /** A bundle counts as good if at least one of its plugins can be created. */
    private static Verdict examine(Bundle bundle, Consumer<String> announce) {
        String stamp = bundle.stamp();
        List<TwiddleException> refusals = new ArrayList<>();
        try {
            announce.accept("its library was being loaded");
            List<PluginInfo> plugins = bundle.format().list(bundle.path());
            if (plugins.isEmpty()) return Verdict.bad(stamp, "It holds no audio effect or instrument.", false);
            for (PluginInfo plugin : plugins) {
                announce.accept(plugin.name() + " was being created");
                try (var _ = Formats.loader(plugin).get()) {
                    announce.accept(plugin.name() + " was being closed");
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
}
