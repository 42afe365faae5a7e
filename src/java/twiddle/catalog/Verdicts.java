package twiddle.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** The cache in front of the scanner. A file per bundle, replaced atomically, needs no lock between processes. */
final class Verdicts {
    private final Path folder;
    private final Scanner scanner;
    private final Map<Bundle, Verdict> known = new ConcurrentHashMap<>();
    private volatile boolean warned;

    Verdicts(Path folder, Scanner scanner) {
        this.folder = folder;
        this.scanner = scanner;
    }

    /** The verdict on the bundle as it is now, if there is one. */
    Optional<Verdict> cached(Bundle bundle) {
        String stamp = bundle.stamp();
        Predicate<Verdict> current = verdict -> verdict.stamp().equals(stamp);
        Optional<Verdict> found = Optional.ofNullable(known.get(bundle))
                .filter(current)
                .or(() -> Verdict.read(file(bundle), bundle).filter(current));
        found.ifPresent(verdict -> known.put(bundle, verdict));
        return found;
    }

    /**
     * A verdict on each bundle, in order, scanning those that need it.
     *
     * @param retry also scan those that failed in good order, which installing a library can cure
     */
    Map<Bundle, Verdict> on(List<Bundle> bundles, boolean retry) {
        List<Bundle> needed = bundles.stream()
                .filter(bundle -> cached(bundle)
                        .map(verdict -> retry && verdict.failed() && !verdict.fatal())
                        .orElse(true))
                .toList();
        scanner.scan(needed, this::remember);
        Map<Bundle, Verdict> verdicts = new LinkedHashMap<>();
        for (Bundle bundle : bundles) verdicts.put(bundle, Objects.requireNonNull(known.get(bundle)));
        return verdicts;
    }

    Verdict on(Bundle bundle) {
        return Objects.requireNonNull(on(List.of(bundle), true).get(bundle));
    }

    private void remember(Bundle bundle, Verdict verdict) {
        known.put(bundle, verdict);
        try {
            verdict.write(file(bundle));
        } catch (TwiddleException e) {
            if (!warned) Notices.say(e.getMessage() + " Plugins will be scanned again at the next start.");
            warned = true;
        }
    }

    private Path file(Bundle bundle) {
        return folder.resolve(UUID.nameUUIDFromBytes(bundle.path().toString().getBytes(UTF_8)) + ".properties");
    }
}
