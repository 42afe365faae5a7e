package twiddle.editormap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.data.Edn;
import twiddle.editor.Box;
import twiddle.editor.Click;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.editormap.MappedControl.Kind;
import twiddle.processor.PluginEditor;

/** Step 7: follows the buttons and menus of a page, and keeps each new look of the editor as a page. */
final class PageExplorer {
    @Limit("Clicks from an editor's first page to another; pages further away are not mapped")
    static final int MAX_DEPTH = 3;

    @Limit("Pages in the map of an editor; further ones are not mapped")
    static final int MAX_PAGES = 64;

    @Limit("Entries of one menu that are tried for pages; the rest are not")
    static final int MAX_ENTRIES = 32;

    /** After so many entries in a row with no parameter of their own, a menu is taken for one of presets or commands. */
    private static final int FRUITLESS_ENTRIES = 4;

    private static final int WAYS_BACK_TRIED = 8;

    /** Marks the step of an entry that leaves the page as it is. */
    private static final String IDLE = " idle";

    private final EditorCapture capture;
    private final Prober prober;
    private final FoundControls findings;
    private final List<Picture> pictures;
    private final Supplier<PictureRegion> missingRedraws;
    private final Runnable mapControls;
    /** Where the page being explored shows parameters for which it has no control, as in a graph. */
    private @Nullable PictureRegion shownByParent;

    /**
     * @param pictures of the pages, to which it adds
     * @param missingRedraws gives what the parameters that have no control yet redraw on the page in hand
     * @param mapControls finds the controls of the page in hand
     */
    PageExplorer(
            EditorCapture capture,
            Prober prober,
            FoundControls findings,
            List<Picture> pictures,
            Supplier<PictureRegion> missingRedraws,
            Runnable mapControls) {
        this.capture = capture;
        this.prober = prober;
        this.findings = findings;
        this.pictures = pictures;
        this.missingRedraws = missingRedraws;
        this.mapControls = mapControls;
    }

    /** The page must be showing, and is again afterwards. */
    void explore(EditorPage page) {
        if (page.clicks().size() == MAX_DEPTH) return;
        shownByParent = null;
        for (MappedControl button : List.copyOf(findings.inView())) {
            if (button.kind() != Kind.NAVIGATION || button.page() != page.number() || isDone()) continue;
            findings.once(step(page, new Click(button.point(), null)), () -> follow(page, button.point()));
        }
    }

    private boolean isDone() {
        return findings.isComplete() || findings.pages().size() == MAX_PAGES;
    }

    private static String step(EditorPage page, Click click) {
        return "page " + page.number() + " " + Edn.write(click.data());
    }

    private void follow(EditorPage page, Point button) {
        if (!prober.attempt(Gesture.CLICK, List.of(button)).popup()) {
            visit(page, new Click(button, null), List.of());
            return;
        }
        List<Click> entries = prober.menuAt(button).map(MenuEntries::in).orElse(List.of()).stream()
                .limit(MAX_ENTRIES)
                .map(entry -> new Click(button, entry))
                .toList();
        prober.tidy();
        List<Click> idle = new ArrayList<>();
        int[] fruitless = {0};
        for (Click entry : entries) {
            if (fruitless[0] >= FRUITLESS_ENTRIES || isDone()) break;
            findings.once(step(page, entry), () -> {
                Outcome outcome = visit(page, entry, idle);
                if (outcome == Outcome.NOTHING) findings.once(step(page, entry) + IDLE, () -> {});
                fruitless[0] = outcome == Outcome.CONTROLS
                        ? 0
                        : outcome == Outcome.EDIT ? FRUITLESS_ENTRIES : fruitless[0] + 1;
            });
            if (findings.isDone(step(page, entry) + IDLE)) idle.add(entry);
        }
    }

    private enum Outcome {
        NOTHING,
        EDIT,
        OTHER_LOOK,
        CONTROLS
    }

    /** {@code idle} are clicks that leave the parent as it is, and so may lead back to it. */
    private Outcome visit(EditorPage parent, Click click, List<Click> idle) {
        findings.progress();
        Picture before = capture.untouched();
        if (shownByParent == null) shownByParent = missingRedraws.get().filled();
        PictureRegion known = shownByParent;
        boolean edits = !prober.follow(click).isEmpty();
        Picture after = capture.settled();
        PictureRegion changed = capture.difference(before, after);
        if (edits || prober.showsPopup() || changed.count() < Prober.PAGE_CELLS) {
            boolean popup = prober.tidy().popup();
            return edits ? Outcome.EDIT : popup ? Outcome.OTHER_LOOK : Outcome.NOTHING;
        }
        List<Click> clicks =
                Stream.concat(parent.clicks().stream(), Stream.of(click)).toList();
        Outcome outcome = Outcome.OTHER_LOOK;
        Optional<EditorPage> begun = findings.pages().stream()
                .filter(page -> page.clicks().equals(clicks))
                .findFirst();
        if (begun.isPresent()) {
            // The map was cut short on this page.
            prober.stayAt(clicks, after);
            finish(begun.get().number(), changed, idle, true);
            outcome = Outcome.CONTROLS;
        } else if (pictures.stream()
                .allMatch(seen -> capture.difference(seen, after).count() >= Prober.PAGE_CELLS)) {
            prober.stayAt(clicks, after);
            boolean showsAny = !missingRedraws.get().without(known).isEmpty();
            // A panel with no parameter may hold the buttons to further pages, or controls that do not redraw.
            if (showsAny || (click.entry() == null && !findings.isBare(parent))) {
                Box covers = after.bounds().equals(before.bounds()) ? changed.extent() : after.bounds();
                PluginEditor.Size size = new PluginEditor.Size(
                        after.bounds().width(), after.bounds().height());
                map(
                        new EditorPage(pictures.size(), parent.number(), size, clicks, null, covers),
                        after,
                        changed,
                        idle,
                        showsAny);
                if (showsAny) outcome = Outcome.CONTROLS;
            }
        }
        findings.turnTo(parent.number());
        prober.stayAt(parent.clicks(), before);
        prober.tidy();
        return outcome;
    }

    private void map(EditorPage page, Picture picture, PictureRegion changed, List<Click> idle, boolean showsAny) {
        pictures.add(picture);
        findings.add(page, picture.png());
        finish(page.number(), changed, idle, showsAny);
    }

    private void finish(int page, PictureRegion changed, List<Click> idle, boolean showsAny) {
        findings.turnTo(page);
        if (showsAny) mapControls.run();
        else findings.once(Mapper.controlsStep(page), () -> {});
        wayBack(findings.page(), changed, idle)
                .ifPresent(click -> findings.add(findings.page().withBack(click), new byte[0]));
    }

    /** A panel closes with the click that opened it. The tab of the parent is one of the things that changed their look. */
    private Optional<Click> wayBack(EditorPage page, PictureRegion changed, List<Click> idle) {
        Click way = page.clicks().getLast();
        Stream<Click> nearby = changed.patches(0).stream()
                .flatMap(patch -> patch.points().stream())
                .filter(point -> findings.inView().stream()
                        .noneMatch(
                                control -> control.id() != null && control.box().contains(point)))
                .sorted(Comparator.comparingDouble(way.at()::distance))
                .map(point -> new Click(point, null));
        Stream<Click> tabs = findings.inView().stream()
                .filter(control -> control.kind() == Kind.NAVIGATION)
                .map(control -> new Click(control.point(), null));
        List<Click> candidates = Stream.of(
                        way.entry() != null ? idle.stream() : Stream.of(way),
                        nearby.limit(WAYS_BACK_TRIED),
                        tabs.limit(WAYS_BACK_TRIED))
                .flatMap(clicks -> clicks)
                .toList();
        for (Click candidate : candidates) {
            boolean edits = !prober.follow(candidate).isEmpty();
            Picture now = capture.settled();
            if (!edits
                    && !prober.showsPopup()
                    && capture.difference(pictures.get(page.parent()), now).count() < Prober.PAGE_CELLS)
                return Optional.of(candidate);
            prober.tidy();
        }
        return Optional.empty();
    }
}
