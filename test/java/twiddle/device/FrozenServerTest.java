package twiddle.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.JackServer;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

class FrozenServerTest {
    @TempDir
    Path folder;

    @Test
    void aServerThatNeverAnswersIsNamedAndPassedOver() {
        try (JackServer server = new JackServer(48_000, 1024)) {
            server.signal("STOP");
            try (Program twiddle = new Program(server.adopt(Twiddle.command(folder, "--headless")))) {
                twiddle.awaitOut("twiddle on silent clock");
                assertThat(twiddle.err()).contains("The JACK server did not answer within 5 s");
                twiddle.signal("TERM");
                assertThat(twiddle.finish("").status()).isEqualTo(143);
            } finally {
                server.signal("CONT");
            }
        }
    }

    @Test
    void oneThatFreezesLaterDoesNotKeepTwiddleFromEnding() {
        try (JackServer server = new JackServer(48_000, 1024);
                Program twiddle = new Program(server.adopt(Twiddle.command(folder, "--headless")))) {
            twiddle.awaitOut("twiddle on JACK");
            server.signal("STOP");
            try {
                twiddle.signal("TERM");
                assertThat(twiddle.finish("").status()).isEqualTo(143);
            } finally {
                server.signal("CONT");
            }
        }
    }
}
