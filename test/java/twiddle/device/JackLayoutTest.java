package twiddle.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.testing.Program;

class JackLayoutTest {
    @Test
    void thePositionMatchesJacksHeader(@TempDir Path folder) throws IOException {
        Map<String, Integer> offsets = Map.ofEntries(
                Map.entry("frame", JackTransport.FRAME),
                Map.entry("valid", JackTransport.VALID),
                Map.entry("bar", JackTransport.BAR),
                Map.entry("beat", JackTransport.BEAT),
                Map.entry("tick", JackTransport.TICK),
                Map.entry("bar_start_tick", JackTransport.BAR_START_TICK),
                Map.entry("beats_per_bar", JackTransport.BEATS_PER_BAR),
                Map.entry("beat_type", JackTransport.BEAT_TYPE),
                Map.entry("ticks_per_beat", JackTransport.TICKS_PER_BEAT),
                Map.entry("beats_per_minute", JackTransport.BEATS_PER_MINUTE),
                Map.entry("bbt_offset", JackTransport.BBT_OFFSET));
        List<String> lines = new ArrayList<>(List.of("#include <jack/jack.h>", "#include <stddef.h>"));
        offsets.forEach((field, offset) ->
                lines.add("static_assert(offsetof(jack_position_t, %s) == %d);".formatted(field, offset)));
        lines.add("static_assert(sizeof(jack_position_t) == " + JackTransport.BYTES + ");");
        Path source = Files.write(folder.resolve("layout.cpp"), lines);
        assertThat(Program.run(new ProcessBuilder("g++", "-fsyntax-only", source.toString())))
                .isEqualTo(new Program.Result(0, "", ""));
    }
}
