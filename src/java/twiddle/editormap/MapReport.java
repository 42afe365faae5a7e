package twiddle.editormap;

/** What a worker tells its parent. Each is sent as soon as it is known, so that a crash loses none. */
sealed interface MapReport {
    @SuppressWarnings("ArrayRecordComponent")
    record PictureTaken(byte[] png) implements MapReport {}

    record StepReached(String description) implements MapReport {}

    record ControlFound(MappedControl control) implements MapReport {}

    record Failed(String reason) implements MapReport {}

    /** {@code result} is plain data. */
    record Finished(Object result) implements MapReport {}
}
