package twiddle.processor;

import java.util.List;
import java.util.OptionalInt;
import twiddle.data.Data;
import twiddle.data.Plain;

/** A feature of plugins that group their parameters, and that may list programs for a group. */
public interface Units {
    record Unit(int id, int parentId, String name, List<String> programs) implements Data {
        @Override
        public Object data() {
            return Plain.map("id", id, "parent", parentId, "name", name, "programs", programs);
        }
    }

    List<Unit> units();

    /** Chooses a program by its place in the unit's list. */
    void select(int unitId, int program);

    /** The place of the program that the plugin says it has. */
    OptionalInt selected(int unitId);
}
