package twiddle.device;

import java.util.List;

/**
 * What only JACK can do for a client. Other devices ignore it.
 *
 * @param latency frames by which the outputs lag the inputs
 */
public record DeviceWishes(int latency, List<ExtraOutput> outputs, boolean timebaseMaster) {
    static final DeviceWishes NONE = new DeviceWishes(0, List.of(), false);
}
