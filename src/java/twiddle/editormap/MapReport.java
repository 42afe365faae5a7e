package twiddle.editormap;

/** What a worker tells its parent. Each is sent as soon as it is known, so that a crash loses none. */
sealed interface MapReport {
    @SuppressWarnings("ArrayRecordComponent")
    record PictureTaken(byte[] png) implements MapReport {}

    /** {@code part} is an estimate, from 0 to 1. */
    record Progressed(double part) implements MapReport {}

    /** It need not be made again when the map is resumed. */
    record StepDone(String name) implements MapReport {}

    /** Again, with no picture, when more is known of it. The first page's picture comes as a {@link PictureTaken}. */
    @SuppressWarnings("ArrayRecordComponent")
    record PageFound(EditorPage page, byte[] png) implements MapReport {}

    record ControlFound(MappedControl control) implements MapReport {}

    record Failed(String reason) implements MapReport {}

    /** {@code result} is plain data. */
    record Finished(Object result) implements MapReport {}
}
