package twiddle.mapping;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import twiddle.base.AtomicFile;
import twiddle.base.ChildJvm;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.editor.Point;
import twiddle.ffm.Native;

/** The child process that does one {@link Request}. Its argument is the folder shared with its parent. */
final class Worker {
    private Worker() {}

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        Thread.ofPlatform().daemon().start(() -> report(folder));
        endWithParent(folder);
    }

    /** The parent ends this process when it has heard the outcome. */
    private static void report(Path folder) {
        Journal journal = new Journal(folder);
        try {
            journal.write(Journal.Kind.RESULT, work(Request.read(folder), folder, journal));
        } catch (IOException | RuntimeException | Error e) {
            journal.write(Journal.Kind.FAILURE, TwiddleException.describe(e));
        }
    }

    static Path picture(Path folder) {
        return folder.resolve("editor.png");
    }

    private static Object work(Request request, Path folder, Journal journal) throws IOException {
        Specimen specimen = new Specimen(request);
        if (!specimen.open(() -> Confinement.apply(folder))) return false;
        Camera camera = Camera.facing(specimen);
        AtomicFile.write(picture(folder), camera.rest().png());
        return switch (request.task()) {
            case SCREENSHOT -> true;
            case GRID_SCAN -> GridScan.run(specimen.view(), request.argument(0));
            case WIGGLE -> Wiggle.run(specimen, request.argument(0));
            case PROBE ->
                new Mapper(specimen, camera, journal).probe(new Point(request.argument(0), request.argument(1)));
            case MAP -> {
                Optional<EditorMap> cached =
                        MapCache.of(request.plugin()).find(specimen.size()).filter(_ -> request.argument(0) == 0);
                if (cached.isEmpty()) new Mapper(specimen, camera, journal).map(request.argument(1));
                else cached.get().controls().forEach(control -> journal.write(Journal.Kind.CONTROL, control));
                yield cached.isEmpty();
            }
        };
    }

    private static void endWithParent(Path folder) {
        ChildJvm.awaitParentsEnd();
        Folders.discard(folder);
        Folders.discard(folder); // the work goes on meanwhile, and may have written a file
        Native.exitAtOnce(1);
    }
}
