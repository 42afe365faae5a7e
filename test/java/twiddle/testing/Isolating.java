package twiddle.testing;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import twiddle.rack.DefaultHosting;

/** Runs a class of tests with each plugin that it loads in a process of its own. */
public final class Isolating implements BeforeAllCallback, AfterAllCallback {
    private static volatile boolean on;

    public static boolean isOn() {
        return on;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        turn(true);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        turn(false);
    }

    private static void turn(boolean isolated) {
        on = isolated;
        DefaultHosting.isolate(_ -> isolated);
    }
}
