package twiddle.mapping;

import twiddle.editor.Point;

/** What a worker can be asked for. Each task begins by opening the editor and taking its picture. */
sealed interface Task {
    record TakePicture() implements Task {}

    record ScanGrid(int pitch) implements Task {}

    record WiggleId(int id) implements Task {}

    record ProbePoint(Point point) implements Task {}

    /** Its result is whether the map is new. {@code areaSeconds} is the time that {@link AreaSweep} may spend. */
    record MapControls(boolean ignoresCache, int areaSeconds) implements Task {}
}
