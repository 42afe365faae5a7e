package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static twiddle.vst3.abi.Hosts.RestartFlags.kLatencyChanged;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import twiddle.hosting.EmittedSysex;
import twiddle.hosting.NoteIds;
import twiddle.processor.Event;

class EventTest {
    private final Rig rig = Rig.live("transpose", "Transpose");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void eventsGoInAndComeOutInOrderOfTime() {
        Event note = rig.set("Delay", 5 / 64.0).event(Event.NOTE_ON, 3, 60, 0.5);
        note.noteId = 7;
        note.tuning = 12;
        rig.event(Event.POLY_PRESSURE, 3, 60, 0.25);
        rig.event(Event.NOTE_OFF, 3, 60, 0.75);
        rig.event(Event.CONTROL, 0, 1, 1);
        rig.event(Event.CONTROL, 0, Event.BEND, 1000 / 16383.0);
        assertThat(rig.run().emitted().stream()
                        .map(e -> tuple(e.offset, e.kind, e.channel, e.number, e.value, e.noteId, e.tuning)))
                .containsExactly(
                        tuple(0, Event.CONTROL, 0, 1, 1.0, -1, 0f),
                        tuple(0, Event.CONTROL, 0, Event.BEND, 1000 / 16383.0, -1, 0f),
                        tuple(5, Event.NOTE_ON, 3, 72, 0.5, 7, 12f),
                        tuple(5, Event.POLY_PRESSURE, 3, 72, 0.25, 7, 0f),
                        tuple(5, Event.NOTE_OFF, 3, 72, 0.75, 7, 0f));
        assertThat(rig.run().emitted()).isEmpty();
    }

    @Test
    void sysexIsCopiedBothWaysWithinItsLimits() {
        List<byte[]> sent = List.of(
                sysex(6),
                sysex(EmittedSysex.MAX_BYTES),
                sysex(5000),
                sysex(EmittedSysex.SHORT_SYSEX_BYTES + 1),
                sysex(9));
        assertThat(rig.run().emitted().stream().map(e -> Arrays.copyOfRange(e.bytes, e.start, e.start + e.number)))
                .containsExactly(sent.get(0), sent.get(2), sent.get(4));
        for (int i = 0; i <= EmittedSysex.MAX_SYSEX_MESSAGES; i++) sysex(4);
        assertThat(rig.run().emitted()).hasSize(EmittedSysex.MAX_SYSEX_MESSAGES);
    }

    @Test
    void sysexOutlastsTheRestOfASplitBlock() {
        rig.block.frames = 8;
        byte[] first = sysex(6);
        byte[] kept = rig.run().emitted().getFirst().bytes;
        rig.block.offset = 8;
        sysex(9);
        assertThat(rig.run().emitted()).hasSize(1);
        assertThat(kept).startsWith(first);
    }

    @Test
    void soundingNotesHaveDistinctIdsAndEachOffFindsItsOwn() {
        rig.event(Event.NOTE_ON, 0, 60, 1).noteId = 1;
        rig.event(Event.NOTE_ON, 0, 62, 1).noteId = 1;
        rig.event(Event.NOTE_ON, 0, 64, 1);
        List<Integer> ids = rig.run().emitted().stream().map(e -> e.noteId).toList();
        assertThat(ids).hasSize(3).doesNotHaveDuplicates().doesNotContain(-1);
        rig.event(Event.NOTE_OFF, 0, 99, 0);
        rig.event(Event.NOTE_OFF, 0, 64, 0);
        rig.event(Event.NOTE_OFF, 0, 62, 0).noteId = 1;
        rig.event(Event.NOTE_OFF, 0, 60, 0).noteId = 1;
        assertThat(rig.run().emitted().stream().map(e -> e.noteId)).containsExactlyElementsOf(ids.reversed());
    }

    @Test
    void notesPastTheLimitAreNotStarted() {
        int started = 0;
        for (int i = 0; i < NoteIds.MAX_NOTES + 5; i++) {
            rig.event(Event.NOTE_ON, 0, 60, 1);
            started += rig.run().emitted().size();
        }
        assertThat(started).isEqualTo(NoteIds.MAX_NOTES);
    }

    @Test
    void everyNoteEndsBeforeDeactivationAndUnloading() {
        try (Rig puppet = Rig.puppet();
                Rig witness = new Rig(puppet.plugin.sibling());
                Rig probe = Rig.live("probe", "Probe")) {
            probe.event(Event.NOTE_ON, 0, 64, 1);
            assertThat(probe.run().out(1)).isEqualTo(0.5f);
            assertThat(probe.activate(Rig.LIVE).run().out(1)).isZero();
            puppet.event(Event.NOTE_ON, 0, 64, 1);
            puppet.run().say("restart " + kLatencyChanged);
            assertThat(witness.say("notes-left")).isEqualTo(1);
            puppet.close();
            assertThat(witness.say("notes-left")).isZero();
        }
    }

    private byte[] sysex(int size) {
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, (byte) (size % 127 + 1));
        bytes[0] = (byte) 0xF0;
        bytes[size - 1] = (byte) 0xF7;
        rig.event(Event.SYSEX, 0, size, 0).bytes = bytes;
        return bytes;
    }
}
