package twiddle.data;

/** A value that crosses into Clojure as itself, and is written to EDN as a tagged literal. */
public interface Literal {
    /** Throws a TwiddleException if this value holds a user's function. */
    Tagged literal();
}
