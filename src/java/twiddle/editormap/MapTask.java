package twiddle.editormap;

import twiddle.editor.Point;

/** What a worker can be asked for. Each task begins by opening the editor and taking its picture. */
sealed interface MapTask {
    record TakePicture() implements MapTask {}

    record ScanGrid(int pitch) implements MapTask {}

    record WiggleId(int id) implements MapTask {}

    record ProbePoint(Point point) implements MapTask {}

    /** Its result is whether the map is new. It goes on from a stored one that was cut short. */
    record MapControls(boolean ignoresCache) implements MapTask {}
}
