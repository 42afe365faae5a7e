package twiddle.check;

/** What one trial showed. */
public record Finding(Grade grade, String text) {
    /** From best to worst. */
    public enum Grade {
        OK,
        /** Something that the plugin is entitled to, and that a user should know. */
        TRAIT,
        FAILURE
    }

    static Finding ok(String text) {
        return new Finding(Grade.OK, text);
    }

    static Finding trait(String text) {
        return new Finding(Grade.TRAIT, text);
    }

    static Finding failure(String text) {
        return new Finding(Grade.FAILURE, text);
    }

    public boolean isFailure() {
        return grade == Grade.FAILURE;
    }

    /** The worse of the two, or this one. */
    Finding orWorse(Finding other) {
        return other.grade.compareTo(grade) > 0 ? other : this;
    }
}
