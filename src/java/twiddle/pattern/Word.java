package twiddle.pattern;

/** A note name such as c4. It is a pitch everywhere but on a parameter, where it may be the name of a list entry. */
record Word(String text, int pitch) {
    @Override
    public String toString() {
        return text;
    }
}
