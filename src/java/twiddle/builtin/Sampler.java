package twiddle.builtin;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import twiddle.base.Limit;
import twiddle.base.StringConstants;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;
import twiddle.processor.NoteExtras;
import twiddle.processor.SampleBank;
import twiddle.processor.jvm.ExtendedNotes;

/** Plays samples by name, and its own kit on General MIDI's notes. A note reads the parameters once, when it starts. */
final class Sampler implements AudioProcessor, SampleBank {
    @Limit("Samples sounding at once in one Twiddle Sampler; one more ends the oldest")
    static final int MAX_VOICES = 64;

    private static final int GAIN = 0;
    private static final int PITCH = 1;
    private static final int SPEED = 2;
    private static final int BEGIN = 3;
    private static final int END = 4;
    private static final int PAN = 5;
    private static final int CUT = 6;
    private static final int GATE = 7;

    private static final int NOTE_OFF = 0x80;
    private static final int NOTE_ON = 0x90;
    private static final int CONTROL = 0xB0;
    private static final int ALL_SOUND_OFF = 120;
    private static final int ALL_NOTES_OFF = 123;
    private static final double SLOWEST = 1e-3;
    private static final Hit WHOLE = new Hit(null, 0, 0, 1, new double[0]);

    private final SampleFolders folders = new SampleFolders();

    /** Twice the limit, since a voice that is ended fades beside the one that takes its place. */
    private final SampleVoice[] voices = new SampleVoice[2 * MAX_VOICES];

    private long started;

    @Override
    public Object pack() {
        return """
                {:name :sampler
                 :params [{:id 0 :title "Gain" :units "dB" :map [:linear -60 12] :default 0}
                          {:title "Pitch" :units "st" :map [:linear -48 48] :default 0 :format "%+.2f st"}
                          {:title "Speed" :map [:linear -8 8] :default 1}
                          {:title "Begin"}
                          {:title "End" :default 1}
                          {:title "Pan" :map [:linear -1 1] :default 0}
                          {:title "Cut" :map [:steps 0 16]}
                          {:title "Gate" :map [:toggle]}]}""";
    }

    @Override
    public int[] inputs() {
        return new int[0];
    }

    @Override
    public boolean midiIn() {
        return true;
    }

    @Override
    public void setUp(double sampleRate, int maxFrames) {
        Arrays.setAll(voices, _ -> new SampleVoice());
        // The audio thread must find the kit made.
        var _ = DrumKit.forNote(0);
        StringConstants.prepare(DrumKit.class, Sample.Audio.class, Hit.class);
    }

    @Override
    public Optional<Sound> find(String name) {
        return folders.find(name).map(Sound.class::cast);
    }

    @Override
    public void addFolder(Path folder) {
        folders.add(folder);
    }

    @Override
    public byte[] saveState() {
        return folders.state();
    }

    @Override
    public void loadState(byte[] state) {
        folders.load(state);
    }

    @Override
    public void process(AudioBlock block) {
        ExtendedNotes notes = (ExtendedNotes) block;
        long before = started;
        for (int i = 0; i < block.messages(); i++) {
            int kind = block.status(i) & 0xF0;
            boolean silences = kind == CONTROL && (block.data1(i) == ALL_SOUND_OFF || block.data1(i) == ALL_NOTES_OFF);
            if (kind == NOTE_ON) start(block, i, notes, before);
            if (kind != NOTE_OFF && !silences) continue;
            for (SampleVoice voice : voices) {
                if (silences || (voice.endsWithNote && voice.noteId == notes.noteId(i))) voice.cut(block.sampleRate());
            }
        }
        for (SampleVoice voice : voices) voice.addTo(block.output(0), block.output(1), block.frames());
    }

    /** Notes that start together do not cut one another. */
    private void start(AudioBlock block, int message, ExtendedNotes notes, long before) {
        NoteExtras extras = notes.extras(message);
        Hit given = extras == null ? null : extras.sample();
        Hit hit = given == null ? WHOLE : given;
        Sample sample = hit.sound() == null ? DrumKit.forNote(block.data1(message)) : (Sample) hit.sound();
        Sample.Audio audio = sample == null ? null : sample.sound();
        double speed = value(block, hit, SPEED) * Math.pow(2, (hit.semitones() + value(block, hit, PITCH)) / 12);
        if (sample == null || audio == null || Math.abs(speed) < SLOWEST) return;
        int group = value(block, hit, CUT) > 0 ? (int) value(block, hit, CUT) : sample.group;
        for (SampleVoice other : voices)
            if (group != 0 && other.group == group && other.order < before) other.cut(block.sampleRate());
        SampleVoice voice = freeVoice(block.sampleRate());
        double begin = value(block, hit, BEGIN);
        double length = value(block, hit, END) - begin;
        // Backwards, the first slice is the sample's last.
        double from = speed > 0 ? hit.from() : 1 - hit.to();
        voice.start(
                audio,
                begin + length * from,
                begin + length * (from + hit.to() - hit.from()),
                speed,
                block.sampleRate());
        double pan = value(block, hit, PAN) + (extras == null ? 0 : extras.pan());
        voice.place(
                block.data2(message) / 127.0 * Math.pow(10, value(block, hit, GAIN) / 20),
                Math.max(-1, Math.min(1, pan)));
        voice.noteId = notes.noteId(message);
        voice.group = group;
        voice.endsWithNote = value(block, hit, GATE) > 0;
        voice.order = started++;
    }

    private static double value(AudioBlock block, Hit hit, int id) {
        return id < hit.locked().length && !Double.isNaN(hit.locked()[id]) ? hit.locked()[id] : block.value(id);
    }

    private SampleVoice freeVoice(double rate) {
        SampleVoice oldest = null;
        SampleVoice spare = voices[0];
        int sounding = 0;
        for (SampleVoice voice : voices) {
            if (voice.isFree() || (voice.isCut() && !spare.isFree())) spare = voice;
            if (voice.isFree() || voice.isCut()) continue;
            sounding++;
            if (oldest == null || voice.order < oldest.order) oldest = voice;
        }
        if (oldest != null && sounding >= MAX_VOICES) oldest.cut(rate);
        return spare;
    }
}
