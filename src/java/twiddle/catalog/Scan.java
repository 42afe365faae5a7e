package twiddle.catalog;

import java.nio.file.Path;
import java.util.List;
import twiddle.data.Data;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;

/** Everything on the search path: the plugins that load, and the bundles that do not. */
public record Scan(List<PluginInfo> plugins, List<Failure> failures) implements Data {
    /** @param reason whole sentences */
    public record Failure(Path path, String reason) implements Data {
        @Override
        public Object data() {
            return Plain.map("path", path, "reason", reason);
        }
    }

    @Override
    public Object data() {
        return Plain.map("plugins", plugins, "failures", failures);
    }
}
