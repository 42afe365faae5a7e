package twiddle.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.time.Meter;
import twiddle.time.Timeline;

class FullQueueTest {
    private final Clock clock = new Clock(new Timeline(48_000, 120, Meter.COMMON), 0, 64);
    private final Engine engine = new Engine(clock, 512, false);
    private final Map<Integer, Double> values = new HashMap<>();
    private final Set<Integer> sounding = new HashSet<>();
    private int mostSounding;
    private final Node node = Terminals.events(engine, block -> {
        for (int i = 0; i < block.events.size(); i++) {
            Event event = block.events.get(i);
            if (event.kind == Event.PARAM) values.put(event.id, event.value);
            if (event.kind == Event.NOTE_ON)
                assertThat(sounding.add(event.noteId)).isTrue();
            if (event.kind == Event.NOTE_OFF)
                assertThat(sounding.remove(event.noteId)).isTrue();
            mostSounding = Math.max(mostSounding, sounding.size());
        }
    });
    private long frame;

    FullQueueTest() {
        node.wire(true, 0);
    }

    private void post(long at, Event event) {
        node.schedule.post(at, event, PendingEvent.rankOf(event), PendingEvent.HELD, this);
    }

    private void play() {
        for (int i = 0; i < 4; i++, frame += 512) node.process(clock, frame, 512, Block.NO_DEADLINE);
    }

    @Test
    void aFloodLosesNoNoteOffAndNoFinalValue() {
        post(0, new Event().set(Event.NOTE_ON, 0, 60, 1));
        play();
        post(frame, new Event().set(Event.NOTE_ON, 0, 61, 1));
        int flood = 3 * PendingEventHeap.CAPACITY;
        for (int i = 1; i <= flood; i++) post(frame + i / 64, new Event().param(i % 3, (double) i / flood));
        post(frame + 300, new Event().param(7, 0.5));
        for (int pitch : List.of(60, 61)) post(frame + 400, new Event().set(Event.NOTE_OFF, 0, pitch, 0));
        play();
        assertThat(engine.droppedEvents()).isGreaterThan(PendingEventHeap.CAPACITY);
        assertThat(mostSounding).isPositive();
        assertThat(sounding).isEmpty();
        assertThat(values).isEqualTo(Map.of(0, 1.0, 1, (flood - 2.0) / flood, 2, (flood - 1.0) / flood, 7, 0.5));
    }

    @Test
    void aReleaseThatFindsTheQueueFullStillEndsEveryNote() {
        for (int i = 0; i < 2 * PendingEventHeap.CAPACITY; i++)
            post(i / 100, new Event().set(Event.NOTE_ON, i % 16, i % 127, 1));
        node.schedule.release(200, this);
        play();
        assertThat(mostSounding).isPositive();
        assertThat(sounding).isEmpty();
    }

    @Test
    void oneNoteMoreThanTheLimitEndsTheOldest() {
        for (int i = 0; i <= SoundingNotes.MAX_VOICES; i++)
            post(i, new Event().set(Event.NOTE_ON, i / 100, i % 100, 1));
        play();
        assertThat(sounding).hasSize(SoundingNotes.MAX_VOICES).doesNotContain(0);
    }
}
