package twiddle.rack;

import twiddle.base.TwiddleException;
import twiddle.data.Data;
import twiddle.data.Norm;
import twiddle.param.ParamInfo;
import twiddle.set.Address;
import twiddle.set.Keys;

/** One parameter of something that is loaded. */
public record Control(Slot slot, ParamInfo info) {
    public static Control of(Slot slot, Object name) {
        String owner = Keys.track(slot.key()).toString();
        return new Control(
                slot,
                Hint.label(name)
                        .map(label -> Hint.find(slot.plugin(), label, owner))
                        .orElseGet(() -> slot.parameters().find(name, owner)));
    }

    /** This control, unless it is a meter. */
    public Control writable() {
        if (!info.is(ParamInfo.Flag.READ_ONLY)) return this;
        throw new TwiddleException(address() + " is read-only: the plugin reports it, and it cannot be set.");
    }

    public Address address() {
        return new Address(slot.key(), slot.parameters().key(info));
    }

    /** From any way of writing a value. */
    public double normalize(Object value) {
        return slot.values().normalize(info, value);
    }

    public Object real(double normalized) {
        return slot.values().real(info, normalized);
    }

    /** For what is kept: a plugin that is off or hung cannot tell its real values. */
    public Object realOrNormalized(double normalized) {
        return LoadedSet.ifThere(() -> real(normalized)).orElse(new Norm(normalized));
    }

    public double resting() {
        return slot.restingValue(info.id());
    }

    public Data describe() {
        return slot.values().describe(info, slot.plugin().value(info.id()));
    }
}
