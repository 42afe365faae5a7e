package twiddle.front.mcp;

import java.util.List;
import java.util.Optional;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;

/**
 * Picks from the built-in plugins and those on the search path. A client's text is only compared with their names and paths, and goes no
 * further: elsewhere in twiddle it could name any library or Java class.
 */
final class Installed {
    private Installed() {}

    static PluginInfo find(List<PluginInfo> all, String nameOrPath, Optional<String> className) {
        List<PluginInfo> matches = all.stream()
                .filter(plugin -> plugin.pathOrName().equals(nameOrPath.replaceFirst("/$", ""))
                        || plugin.name().equalsIgnoreCase(nameOrPath)
                        || (plugin.name() + "." + plugin.format()).equalsIgnoreCase(nameOrPath)
                        || plugin.pathOrName().replaceFirst(".*/", "").equalsIgnoreCase(nameOrPath))
                .toList();
        if (matches.isEmpty()) {
            throw new TwiddleException(Plain.show(nameOrPath) + " is no working plugin on the search path."
                    + Names.suggestion(
                            nameOrPath, all.stream().map(PluginInfo::name).toList())
                    + " list_available_plugins gives those that are.");
        }
        List<PluginInfo> chosen = matches.stream()
                .filter(plugin -> className.map(plugin.name()::equalsIgnoreCase).orElse(true))
                .toList();
        // Of two bundles with one plugin name the earlier wins, as it does at the REPL.
        if (chosen.stream().map(PluginInfo::name).distinct().count() == 1) return chosen.getFirst();
        throw new TwiddleException("For " + Plain.show(nameOrPath) + ", give class one of "
                + Plain.show(matches.stream().map(PluginInfo::name).toList()) + ".");
    }
}
