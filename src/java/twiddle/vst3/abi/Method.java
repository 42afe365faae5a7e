package twiddle.vst3.abi;

/** A method of a VST3 interface. The enum that holds it lists all that follow FUnknown's, in vtable order. */
public interface Method {
    /** How many slots FUnknown takes at the head of every vtable. */
    int INHERITED = 3;

    int ordinal();

    String name();

    default int slot() {
        return this instanceof Base.FUnknown ? ordinal() : INHERITED + ordinal();
    }
}
