package twiddle.param;

import java.util.Set;

/**
 * What a plugin says about one parameter.
 *
 * @param id an unsigned 32-bit ID
 * @param steps 0 for a continuous parameter, else one less than the number of its values
 */
public record ParamInfo(
        int id, String title, String units, int steps, double defaultNormalized, int unitId, Set<Flag> flags) {
    public enum Flag {
        AUTOMATABLE,
        READ_ONLY,
        LIST,
        /** Left out of listings: housekeeping, and the stand-ins for MIDI controllers. */
        HIDDEN,
        PROGRAM_CHANGE,
        BYPASS,
        /** Each note can have a value of its own. */
        PER_NOTE
    }

    public ParamInfo {
        flags = Set.copyOf(flags);
    }

    ParamInfo withSteps(int count) {
        return new ParamInfo(id, title, units, count, defaultNormalized, unitId, flags);
    }

    public boolean is(Flag flag) {
        return flags.contains(flag);
    }
}
