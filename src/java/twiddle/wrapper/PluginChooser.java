package twiddle.wrapper;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import twiddle.processor.PluginInfo;

/** The list of plugins in the wrapper's window, as it is searched and scrolled. Immutable. */
record PluginChooser(List<PluginInfo> all, String search, int selected, int firstRow) {
    static final PluginChooser EMPTY = new PluginChooser(List.of(), "", 0, 0);

    private static final int MAX_SEARCH = 60;

    /** Those with every word of the search in their name, vendor, category or format. */
    List<PluginInfo> found() {
        List<String> words = List.of(search.toLowerCase(Locale.ROOT).split(" ", -1));
        return all.stream()
                .filter(plugin -> {
                    String text = String.join(" ", plugin.name(), plugin.vendor(), plugin.category(), plugin.format())
                            .toLowerCase(Locale.ROOT);
                    return words.stream().allMatch(text::contains);
                })
                .toList();
    }

    /** The kind that suits the track comes first. */
    PluginChooser listing(List<PluginInfo> plugins, boolean instrumentsFirst) {
        List<PluginInfo> sorted = plugins.stream()
                .sorted(Comparator.comparing((PluginInfo plugin) -> plugin.instrument() != instrumentsFirst)
                        .thenComparing(PluginInfo::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        return new PluginChooser(sorted, search, 0, 0);
    }

    PluginChooser searching(String text) {
        return text.length() > MAX_SEARCH ? this : new PluginChooser(all, text, 0, 0);
    }

    /** With so many rows in view, of which the selected one is always one. */
    PluginChooser selecting(int index, int rows) {
        int next = Math.clamp(index, 0, Math.max(0, found().size() - 1));
        return new PluginChooser(all, search, next, Math.clamp(firstRow, next - rows + 1, next));
    }

    PluginChooser scrolled(int by, int rows) {
        int first = Math.clamp((long) firstRow + by, 0, Math.max(0, found().size() - rows));
        return new PluginChooser(all, search, Math.clamp(selected, first, first + rows - 1), first);
    }

    Optional<PluginInfo> at(int index) {
        return found().stream().skip(index).findFirst();
    }
}
