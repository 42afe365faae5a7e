package twiddle.editormap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;

/** The child process that does one {@link MapRequest}. Its argument is the one folder in which it may write. */
final class MapWorkerMain {
    private MapWorkerMain() {}

    /** The parent ends this process when it has heard the outcome. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        var parent = new ParentConnection<>(MapRequest.class, MapReport.class);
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

    private static Object work(MapRequest request, Path folder, Consumer<MapReport> parent) {
        PluginCopy pluginCopy = new PluginCopy(request);
        if (!pluginCopy.open(() -> Confinement.apply(folder))) return false;
        EditorCapture capture = EditorCapture.facing(pluginCopy);
        parent.accept(new MapReport.PictureTaken(capture.rest().png()));
        return switch (request.task()) {
            case MapTask.TakePicture _ -> true;
            case MapTask.ScanGrid(int pitch) -> GridScan.run(pluginCopy.view(), pitch);
            case MapTask.WiggleId(int id) -> Wiggle.run(pluginCopy, id);
            case MapTask.ProbePoint(var point) -> new Mapper(pluginCopy, capture, parent).probe(point);
            case MapTask.MapControls(boolean ignoresCache) -> {
                StoredMap nothing = StoredMap.nothing(pluginCopy.size());
                StoredMap stored = ignoresCache
                        ? nothing
                        : MapCache.of(request.plugin()).find(pluginCopy.size()).orElse(nothing);
                Mapper mapper = new Mapper(pluginCopy, capture, parent);
                mapper.takeOver(stored);
                if (!stored.whole()) mapper.map();

                yield !stored.whole();
            }
        };
    }
}
