package twiddle.editormap;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import twiddle.processor.PluginEditor;

/**
 * A map as it is kept, whole or cut short.
 *
 * @param pngs the pictures of the pages after the first, which is taken anew each time
 * @param stepsDone the names of the steps that need not be made again, for one that was cut short
 */
record StoredMap(
        List<EditorPage> pages, List<byte[]> pngs, List<MappedControl> controls, Set<String> stepsDone, boolean whole) {
    static StoredMap nothing(PluginEditor.Size size) {
        return new StoredMap(List.of(EditorPage.first(size)), List.of(), List.of(), Set.of(), false);
    }

    PluginEditor.Size size() {
        return pages.getFirst().size();
    }

    /** Without the pages that hold no parameter and lead to none, such as a splash screen. */
    StoredMap withoutBarePages() {
        Set<Integer> needed = new TreeSet<>(Set.of(0));
        for (MappedControl control : controls) {
            for (int page = control.page(); control.id() != null && needed.add(page); )
                page = pages.get(page).parent();
        }
        List<Integer> kept = List.copyOf(needed);
        return new StoredMap(
                kept.stream()
                        .map(pages::get)
                        .map(page -> new EditorPage(
                                kept.indexOf(page.number()),
                                kept.indexOf(page.parent()),
                                page.size(),
                                page.clicks(),
                                page.back(),
                                page.covers()))
                        .toList(),
                kept.stream().skip(1).map(page -> pngs.get(page - 1)).toList(),
                controls.stream()
                        .filter(control -> needed.contains(control.page()) && !isIdleButton(control, kept))
                        .map(control -> control.onPage(kept.indexOf(control.page())))
                        .toList(),
                stepsDone,
                whole);
    }

    /** Where a finder names the controls, a place that it leaves out is listed only if it leads to a page. */
    private boolean isIdleButton(MappedControl control, List<Integer> kept) {
        return control.kind() == MappedControl.Kind.NAVIGATION
                && control.finderId() == null
                && controls.stream().anyMatch(other -> other.finderId() != null)
                && kept.stream()
                        .map(pages::get)
                        .flatMap(page -> Stream.concat(page.clicks().stream(), Stream.ofNullable(page.back())))
                        .noneMatch(click -> control.box().contains(click.at()));
    }
}
