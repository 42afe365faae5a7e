package twiddle.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.live.DawPlayback;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.testing.External;
import twiddle.vst3.abi.Blocks;
import twiddle.vst3.abi.Notes;

/** Has the C compiler check the wrapper's headers against the Java side, and against Steinberg's. */
class LayoutsTest {
    /** Each constant of SharedBlock and SharedEvents that the wrapper relies on, and the same in C. */
    private static final Map<String, String> SHARED = Map.ofEntries(
            Map.entry("SharedBlock.REQUESTS", "offsetof(SharedBlock, requests)"),
            Map.entry("SharedBlock.PRIORITY", "offsetof(SharedBlock, priority)"),
            Map.entry("SharedBlock.GATES_OPEN", "offsetof(SharedBlock, gates_open)"),
            Map.entry("SharedBlock.FIRST_FRAME", "offsetof(SharedBlock, first_frame)"),
            Map.entry("SharedBlock.FRAMES", "offsetof(SharedBlock, frames)"),
            Map.entry("SharedBlock.PART_COUNT", "offsetof(SharedBlock, part_count)"),
            Map.entry("SharedBlock.DEADLINE", "offsetof(SharedBlock, deadline)"),
            Map.entry("SharedBlock.ANSWERS", "offsetof(SharedBlock, answers)"),
            Map.entry("SharedBlock.PARTS", "offsetof(SharedBlock, part)"),
            Map.entry("SharedBlock.EMITTED", "offsetof(SharedBlock, emitted)"),
            Map.entry("SharedBlock.SAMPLES", "offsetof(SharedBlock, samples)"),
            Map.entry("SharedEvents.EVENT_BYTES", "sizeof(SharedEvent)"),
            Map.entry("SharedEvents.MAX_BYTES", "sizeof(SharedEvents)"),
            Map.entry("SharedEvents.SYSEX_BYTES", "MAX_SYSEX_BYTES"));

    @TempDir
    Path folder;

    @Test
    void theMessagesAndTheSharedMemoryAreTheSameOnBothSides() throws Exception {
        Map<String, Object> checks = new TreeMap<>();
        for (Field field : Protocol.class.getDeclaredFields()) checks.put(field.getName(), field.get(null));
        assertThat(checks.keySet())
                .containsAll(Pattern.compile("MESSAGE_\\w+")
                        .matcher(Files.readString(Path.of("native/wrapper/protocol.h")))
                        .results()
                        .map(MatchResult::group)
                        .toList());
        for (Map.Entry<String, String> constant : SHARED.entrySet())
            checks.put(constant.getValue(), shared(constant.getKey()));
        for (String name : List.of(
                "flags",
                "numerator",
                "denominator",
                "frame",
                "continuous_frame",
                "tempo",
                "position",
                "bar_start",
                "loop_start",
                "loop_end",
                "events"))
            checks.put(
                    "offsetof(SharedPart, " + name + ")", shared("SharedBlock.PART_" + name.toUpperCase(Locale.ROOT)));
        for (String name : List.of("offset", "channel", "number", "id", "note_id", "tuning", "live", "value"))
            checks.put("offsetof(SharedEvent, " + name + ")", shared("SharedEvents." + name.toUpperCase(Locale.ROOT)));
        for (String flag : List.of("PLAYING", "LOOPING", "RECORDING", "OFFLINE"))
            checks.put("PART_IS_" + flag, shared("SharedBlock.PART_IS_" + flag));
        for (String kind : List.of("PARAM", "NOTE_ON", "NOTE_OFF", "POLY_PRESSURE", "CONTROL", "SYSEX"))
            checks.put("KIND_" + kind, Event.class.getField(kind).get(null));
        checks.putAll(Map.of(
                "MAX_EVENTS",
                Events.CAPACITY,
                "BYPASS_INDEX",
                DawPlayback.BYPASS,
                "CC_PITCH_BEND",
                Event.BEND,
                "CC_PROGRAM",
                Event.PROGRAM));
        // The Java side of these is checked against Steinberg's headers.
        checks.putAll(Map.of(
                "offsetof(ProcessContext, frame)", Blocks.ProcessContext.projectTimeSamples,
                "offsetof(ProcessContext, continuous_frame)", Blocks.ProcessContext.continousTimeSamples,
                "offsetof(ProcessContext, loop_end)", Blocks.ProcessContext.cycleEndMusic,
                "offsetof(ProcessContext, denominator)", Blocks.ProcessContext.timeSigDenominator,
                "CONTEXT_HAS_LOOP", Blocks.ProcessContext.kCycleValid,
                "CONTEXT_RECORDING", Blocks.ProcessContext.kRecording,
                "sizeof(Event)", Notes.Event.SIZE));
        checks.put("sizeof(MessageHeader)", 1);

        StringBuilder source =
                new StringBuilder("#include <stddef.h>\n#include <stdio.h>\n#include \"events.h\"\nint main(void) {\n");
        checks.forEach((c, value) -> source.append("if (%s != %s) puts(\"%s\");\n".formatted(c, value, c)));
        Path file = Files.writeString(folder.resolve("check.c"), source + "}\n");
        External.run("cc", "-Inative/wrapper", "-Inative/vst3", "-o", folder.resolve("check"), file);
        assertThat(External.run(folder.resolve("check")).lines())
                .as("the one check that is meant to fail")
                .containsExactly("sizeof(MessageHeader)");
    }

    private static Object shared(String name) throws ReflectiveOperationException {
        String[] parts = name.split("\\.", -1);
        Field field = Class.forName("twiddle.isolation.blocks." + parts[0]).getDeclaredField(parts[1]);
        field.setAccessible(true);
        return field.get(null);
    }
}
