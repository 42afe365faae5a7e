package twiddle.data;

/** A value of the core that front ends show as plain data, usually a map. */
public interface Data {
    Object data();
}
