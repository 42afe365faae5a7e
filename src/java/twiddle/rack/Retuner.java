package twiddle.rack;

import java.util.Arrays;
import twiddle.base.StringConstants;
import twiddle.processor.Block;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Expressions;
import twiddle.processor.NoteExtras;
import twiddle.processor.Processor;

/** Stands before a plugin, and turns the tuning and pan that notes carry into what the plugin follows. Audio thread. */
final class Retuner implements Processor {
    static final double NO_BEND = 8192.0 / 16383;

    private static final int CHANNELS = 16;

    private final Processor plugin;
    private final Microtuning tuning;
    private final boolean offline;
    /** The player's own bend on each channel, to which ours is added. */
    private final double[] playedBend = new double[CHANNELS];

    private final int[] heldNotes = new int[CHANNELS];
    /** Under MPE, the IDs of the notes that were moved from the first channel to a member channel, and those channels. */
    private final int[] movedIds = new int[Events.CAPACITY];

    private final int[] movedTo = new int[Events.CAPACITY];

    private int moved;
    private int held;
    private int lastMember;
    /** The tuning by which all notes are bent, and a bit for each channel that has been bent. */
    private float bentCents;

    private int bentChannels;

    Retuner(Processor plugin, Microtuning tuning, boolean offline) {
        this.plugin = plugin;
        this.tuning = tuning;
        this.offline = offline;
        Arrays.fill(playedBend, NO_BEND);
        if (!offline) StringConstants.prepare(Retuner.class, Microtuning.class, TuningMethod.class, NoteExtras.class);
    }

    @Override
    public void process(Block block) {
        if (block.events.size() > 0) retune(block.events);
        plugin.process(block);
    }

    @Override
    public boolean mergesControllers() {
        return plugin.mergesControllers();
    }

    @Override
    public boolean takesOffsets() {
        return plugin.takesOffsets();
    }

    @Override
    public boolean defersEvents() {
        return plugin.defersEvents();
    }

    @Override
    public boolean isRemote() {
        return plugin.isRemote();
    }

    @Override
    public void queue(Block block) {
        retune(block.events);
        plugin.queue(block);
    }

    @Override
    public void finish(Block block) {
        plugin.finish(block);
    }

    static void express(Events events, int noteId, float cents) {
        express(events, noteId, Expressions.TUNING, Expressions.tuning(cents / 100.0));
    }

    private static void express(Events events, int noteId, int type, double value) {
        Event expression = events.add().set(Event.EXPRESSION, 0, 0, value);
        expression.id = type;
        expression.noteId = noteId;
    }

    private void retune(Events events) {
        int toBend = 0;
        for (int i = 0, count = events.size(); i < count; i++) {
            Event event = events.get(i);
            int channel = event.channel & (CHANNELS - 1);
            if (event.kind == Event.NOTE_ON) {
                toBend |= start(event, events);
            } else if (event.kind == Event.NOTE_OFF || event.kind == Event.POLY_PRESSURE) {
                follow(event);
            } else if (event.kind == Event.CONTROL && event.number == Event.BEND) {
                playedBend[channel] = event.value;
                toBend |= bentChannels & (1 << channel);
            }
        }
        for (int channel = 0; toBend >> channel != 0; channel++) {
            if ((toBend >> channel & 1) != 0) bend(events, channel, bentCents);
        }
    }

    /** Gives a bit for each channel whose bend must be sent. */
    private int start(Event note, Events events) {
        if (note.tuning != 0) tuning.heard(note.number, offline);
        NoteExtras extras = note.extras;
        if (extras != null && extras.sample() == null)
            express(events, note.noteId, Expressions.PAN, (extras.pan() + 1) / 2);
        TuningMethod.Kind kind = tuning.method().kind();
        int toBend = 0;
        if (kind == TuningMethod.Kind.BEND || bentCents != 0) {
            toBend = bendAll(note, kind == TuningMethod.Kind.BEND ? note.tuning : 0);
        }
        if (note.tuning != 0 && kind == TuningMethod.Kind.EXPRESSION) express(events, note.noteId, note.tuning);
        if (note.tuning != 0 && kind == TuningMethod.Kind.MPE) bendAlone(note, events);
        // Steinberg's Note Expression Synth misreads a note's tuning by octaves.
        if (kind != TuningMethod.Kind.NOTE && kind != TuningMethod.Kind.UNKNOWN) note.tuning = 0;
        heldNotes[note.channel & (CHANNELS - 1)]++;
        held++;
        return toBend;
    }

    /** Notes that sound together and differ in their tuning are all left at the nearest semitone. */
    private int bendAll(Event note, float cents) {
        boolean clash = held > 0 && cents != bentCents;
        if (clash) tuning.clashed();
        float wanted = clash ? 0 : cents;
        int before = bentChannels;
        if (wanted != 0) bentChannels |= 1 << (note.channel & (CHANNELS - 1));
        boolean same = wanted == bentCents && before == bentChannels;
        bentCents = wanted;
        return same ? 0 : bentChannels;
    }

    private void bendAlone(Event note, Events events) {
        if (note.channel == 0 && moved < movedIds.length) {
            for (int tried = 1; tried < CHANNELS; tried++) {
                lastMember = lastMember % (CHANNELS - 1) + 1;
                if (heldNotes[lastMember] == 0) break;
            }
            movedIds[moved] = note.noteId;
            movedTo[moved++] = lastMember;
            note.channel = lastMember;
        }
        bend(events, note.channel & (CHANNELS - 1), note.tuning);
    }

    /** Sends an event after its note, and counts the note's end. */
    private void follow(Event event) {
        int place = 0;
        while (place < moved && movedIds[place] != event.noteId) place++;
        if (place < moved) event.channel = movedTo[place];
        if (event.kind != Event.NOTE_OFF) return;
        if (place < moved) {
            movedIds[place] = movedIds[--moved];
            movedTo[place] = movedTo[moved];
        }
        heldNotes[event.channel & (CHANNELS - 1)]--;
        held--;
    }

    private void bend(Events events, int channel, float cents) {
        TuningMethod method = tuning.method();
        double value = playedBend[channel] + (cents == 0 || method.centsUp() == 0 ? 0 : method.bendFor(cents));
        events.add().set(Event.CONTROL, channel, Event.BEND, value);
    }
}
