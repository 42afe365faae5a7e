package twiddle.catalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Bundled;
import twiddle.base.Folders;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.processor.Plugin;
import twiddle.processor.PluginFormat;
import twiddle.processor.PluginInfo;

/** The plugins on this machine. None but our own synth enters this process before it has been tried in another. */
public final class Catalog {
    private static final String SYNTH = "Twiddle Synth";
    private static final Catalog SHARED = new Catalog(
            new SearchPath(Formats.folders(System.getenv())),
            Folders.cache().resolve("scan"),
            Duration.ofSeconds(Scanner.MAX_SECONDS));

    private final SearchPath searchPath;
    private final Verdicts verdicts;
    private volatile @Nullable PluginInfo synth;

    Catalog(SearchPath searchPath, Path cache, Duration limit) {
        this.searchPath = searchPath;
        verdicts = new Verdicts(cache, new Scanner(limit));
    }

    public static Catalog shared() {
        return SHARED;
    }

    /** The folders searched, in order. They need not exist. */
    public List<Path> searchPath() {
        return searchPath.folders();
    }

    /** The plugins that load. Bundles that are new or have changed are scanned first. */
    public List<PluginInfo> plugins() {
        return scan(false).plugins();
    }

    /** As {@link #plugins}, with the failures. Those that were no crash or hang are tried again. */
    public Scan scan() {
        return scan(true);
    }

    private Scan scan(boolean retry) {
        List<PluginInfo> plugins = new ArrayList<>(List.of(synth()));
        List<Scan.Failure> failures = new ArrayList<>();
        List<Bundle> bundles =
                searchPath.bundles().stream().filter(bundle -> !isSynth(bundle)).toList();
        verdicts.on(bundles, retry).forEach((bundle, verdict) -> {
            verdict.plugins().stream().filter(plugin -> !isWrapper(plugin)).forEach(plugins::add);
            if (verdict.failed()) failures.add(new Scan.Failure(bundle.path(), verdict.reason()));
        });
        return new Scan(List.copyOf(plugins), List.copyOf(failures));
    }

    /**
     * A plugin by its name in any letter case, its bundle's name, or its bundle's path.
     *
     * @param className the name or class ID of one plugin in a bundle of several
     */
    public PluginInfo find(String nameOrPath, @Nullable String className) {
        return find(nameOrPath, className, null);
    }

    /** The same in one format. With null, a name that is there in several means the VST3 plugin. */
    public PluginInfo find(String nameOrPath, @Nullable String className, @Nullable String format) {
        Candidates found = candidates(nameOrPath, format);
        PluginInfo first = found.plugins.getFirst();
        if (format != null && !first.format().equals(format))
            throw new TwiddleException(nameOrPath + " has the :format :" + first.format() + ", not :" + format + ".");
        return choose(found.plugins, found.name, className);
    }

    /** As {@link #find}, but all the plugins of a bundle of several, unless the name is that of one. */
    public List<PluginInfo> findAll(String nameOrPath) {
        Candidates found = candidates(nameOrPath, null);
        boolean namesOne = !found.byPath
                && found.plugins.stream().anyMatch(plugin -> plugin.name().equalsIgnoreCase(found.name));
        return namesOne ? List.of(choose(found.plugins, found.name, null)) : found.plugins;
    }

    /** The plugins of one bundle, and the name by which it was found. */
    private record Candidates(List<PluginInfo> plugins, String name, boolean byPath) {}

    private Candidates candidates(String nameOrPath, @Nullable String format) {
        if (nameOrPath.isBlank()) throw new TwiddleException("The plugin's name is empty. (plugins) lists them.");
        if (nameOrPath.equalsIgnoreCase(SYNTH)) return new Candidates(List.of(synth()), SYNTH, false);
        Path path = UserFiles.path(nameOrPath);
        // Names may have a slash in them: "Mid/Side".
        boolean isPath = nameOrPath.matches("(~|\\.{0,2})/.*")
                || (Files.exists(path) && (nameOrPath.contains("/") || Bundle.isNamedAsOne(path)))
                || (nameOrPath.contains("/") && Bundle.isNamedAsOne(path));
        if (!isPath) {
            String name = Bundle.isNamedAsOne(path) ? new Bundle(path).name() : nameOrPath;
            String wanted = Formats.named(path).map(PluginFormat::name).orElse(format);
            return name.equalsIgnoreCase(SYNTH)
                    ? candidates(SYNTH, null)
                    : new Candidates(named(name, wanted), name, false);
        }
        Bundle bundle = Bundle.at(path);
        return new Candidates(pluginsIn(bundle), bundle.name(), true);
    }

    /** A new instance in this process. */
    public Plugin load(PluginInfo plugin) {
        return Formats.loader(findAgain(plugin)).get();
    }

    /** Before each loading: a bundle that has changed since it was found is tried again. */
    public PluginInfo findAgain(PluginInfo plugin) {
        return find(plugin.path(), plugin.classId());
    }

    /** The plugins of the bundle that answers to a name, in the first format that has one. */
    private List<PluginInfo> named(String name, @Nullable String format) {
        List<Bundle> bundles = searchPath.bundles();
        for (PluginFormat each : Formats.ALL) {
            if (format != null && !each.name().equals(format)) continue;
            Optional<List<PluginInfo>> found = among(
                    bundles.stream()
                            .filter(bundle -> bundle.format().equals(each))
                            .toList(),
                    name);
            if (found.isPresent()) return found.get();
        }
        throw missing(name, format, bundles);
    }

    /** Looks in the order that scans least. */
    private Optional<List<PluginInfo>> among(List<Bundle> bundles, String name) {
        Predicate<Verdict> holdsIt = verdict ->
                verdict.plugins().stream().anyMatch(plugin -> plugin.name().equalsIgnoreCase(name));
        return firstUsable(bundles, bundle -> bundle.name().equalsIgnoreCase(name))
                .or(() -> firstUsable(
                        bundles,
                        bundle -> verdicts.cached(bundle).filter(holdsIt).isPresent()))
                .or(() -> firstUsable(bundles, bundle -> declares(bundle, name, holdsIt)))
                .or(() -> firstUsable(bundles, bundle -> resembles(bundle, name) && holdsIt.test(verdicts.on(bundle))))
                .or(() -> verdicts.on(bundles, false).values().stream()
                        .filter(holdsIt)
                        .findFirst()
                        .map(Verdict::plugins));
    }

    /** The first match that loads. If there are matches and none loads, the first one's reason is thrown. */
    private Optional<List<PluginInfo>> firstUsable(List<Bundle> bundles, Predicate<Bundle> matches) {
        TwiddleException refusal = null;
        for (Bundle bundle : bundles) {
            if (!matches.test(bundle)) continue;
            Verdict verdict = verdicts.on(bundle);
            if (!verdict.failed()) return Optional.of(verdict.plugins());
            if (refusal == null) refusal = refusal(bundle, verdict);
        }
        if (refusal != null) throw refusal;
        return Optional.empty();
    }

    private boolean declares(Bundle bundle, String name, Predicate<Verdict> holdsIt) {
        return ModuleInfo.names(bundle).stream().anyMatch(name::equalsIgnoreCase)
                && holdsIt.or(Verdict::failed).test(verdicts.on(bundle));
    }

    /** "Dragonfly Hall Reverb" is in DragonflyHallReverb.vst3. */
    private static boolean resembles(Bundle bundle, String name) {
        return Names.key(bundle.name()).replace("-", "").equals(Names.key(name).replace("-", ""));
    }

    private TwiddleException missing(String name, @Nullable String format, List<Bundle> bundles) {
        List<String> names = Stream.concat(
                        plugins().stream()
                                .filter(plugin ->
                                        format == null || plugin.format().equals(format))
                                .map(PluginInfo::name),
                        bundles.stream()
                                .filter(bundle ->
                                        format == null || bundle.format().name().equals(format))
                                .map(Bundle::name))
                .distinct()
                .map(Plain::show)
                .toList();
        return new TwiddleException("No plugin named " + Plain.show(name) + " was found"
                + (format == null ? "." : " as " + format.toUpperCase(Locale.ROOT) + ".")
                + Names.suggestion(name, names)
                + " (plugins) lists those installed, and " + String.join(" or ", Formats.pathVariables())
                + " adds folders to search.");
    }

    private List<PluginInfo> pluginsIn(Bundle bundle) {
        if (isSynth(bundle)) return List.of(synth());
        if (!Files.exists(bundle.path())) {
            throw new TwiddleException("There is no plugin at " + bundle.path() + ": no such file or folder.");
        }
        Verdict verdict = verdicts.on(bundle);
        if (verdict.failed()) throw refusal(bundle, verdict);
        return verdict.plugins();
    }

    private static TwiddleException refusal(Bundle bundle, Verdict verdict) {
        String path = bundle.path().toString();
        String reason = verdict.reason();
        return new TwiddleException((reason.contains(path) ? "" : "Cannot load " + path + ". ")
                + reason
                + (verdict.fatal() ? "\nIt is tried again once the bundle changes: update it, or touch it." : ""));
    }

    private static PluginInfo choose(List<PluginInfo> plugins, String name, @Nullable String className) {
        if (className == null && plugins.size() == 1) return plugins.getFirst();
        String wanted = className == null ? name : className;
        return Stream.concat(
                        plugins.stream().filter(plugin -> plugin.name().equals(wanted)),
                        plugins.stream()
                                .filter(plugin -> plugin.name().equalsIgnoreCase(wanted)
                                        || plugin.classId().equalsIgnoreCase(wanted)))
                .findFirst()
                .orElseThrow(() -> new TwiddleException(plugins.getFirst().path()
                        + (className == null ? " holds several plugins" : " holds no plugin " + Plain.show(className))
                        + ". Give :class one of "
                        + plugins.stream()
                                .map(plugin -> Plain.show(plugin.name()))
                                .collect(Collectors.joining(", "))
                        + "."));
    }

    /** It is for DAWs. Here it would only start a second twiddle. */
    private static boolean isWrapper(PluginInfo plugin) {
        return plugin.vendor().equals("twiddle") && plugin.path().endsWith("/Twiddle.vst3");
    }

    /** Its path changes with every version of twiddle, so a stored one that leads nowhere means it too. */
    private static boolean isSynth(Bundle bundle) {
        return bundle.name().equals(SYNTH)
                && (!Files.exists(bundle.path()) || Bundle.real(bundle.path()).equals(Bundle.real(Bundled.synth())));
    }

    private PluginInfo synth() {
        PluginInfo known = synth;
        if (known == null) {
            known = Formats.of(Bundled.synth()).list(Bundled.synth()).getFirst();
            synth = known;
        }
        return known;
    }
}
