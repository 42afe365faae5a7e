package twiddle.isolation;

import twiddle.base.TwiddleException;

/** A call could not be answered, because the plugin's process has ended, is off, or is slow to answer. */
final class HostUnavailable extends TwiddleException {
    private static final long serialVersionUID = 1L;

    HostUnavailable(String message) {
        super(message);
    }
}
