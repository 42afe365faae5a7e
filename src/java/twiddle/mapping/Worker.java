package twiddle.mapping;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;

/** The child process that does one {@link Request}. Its argument is the one folder in which it may write. */
final class Worker {
    private Worker() {}

    /** The parent ends this process when it has heard the outcome. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        var parent = new ParentConnection<>(Request.class, MapReport.class);
        parent.onParentsEnd(() -> {
            Folders.discard(folder);
            Folders.discard(folder); // the work goes on meanwhile, and may have written a file
        });
        parent.pulse();
        try {
            parent.send(new MapReport.Finished(work(parent.receive(), folder, parent::send)));
        } catch (RuntimeException | Error e) {
            parent.send(new MapReport.Failed(TwiddleException.describe(e)));
        }
        Thread.currentThread().join();
    }

    private static Object work(Request request, Path folder, Consumer<MapReport> parent) {
        Specimen specimen = new Specimen(request);
        if (!specimen.open(() -> Confinement.apply(folder))) return false;
        Camera camera = Camera.facing(specimen);
        parent.accept(new MapReport.PictureTaken(camera.rest().png()));
        return switch (request.task()) {
            case Task.TakePicture _ -> true;
            case Task.ScanGrid(int pitch) -> GridScan.run(specimen.view(), pitch);
            case Task.WiggleId(int id) -> Wiggle.run(specimen, id);
            case Task.ProbePoint(var point) -> new Mapper(specimen, camera, parent).probe(point);
            case Task.MapControls(boolean ignoresCache, int areaSeconds) -> {
                Optional<EditorMap> cached =
                        MapCache.of(request.plugin()).find(specimen.size()).filter(_ -> !ignoresCache);
                if (cached.isEmpty()) new Mapper(specimen, camera, parent).map(areaSeconds);
                else cached.get().controls().forEach(control -> parent.accept(new MapReport.ControlFound(control)));
                yield cached.isEmpty();
            }
        };
    }
}
