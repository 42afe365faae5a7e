package twiddle.dsp;

/**
 * The work of one call to {@link AudioProcessor#process}, good only during that call. Blocks are split at every event,
 * so parameters hold still through a block, its MIDI belongs to its first frame, and it may be one frame long. No
 * method allocates. Twiddle implements this interface, and may add to it.
 */
public interface AudioBlock {
    /** Samples run from index 0 to below this. The arrays may be longer. */
    int frames();

    /** A channel of the main input. */
    default float[] input(int channel) {
        return input(0, channel);
    }

    /** A bus that nothing feeds is silent. */
    float[] input(int bus, int channel);

    /** A channel of the main output. */
    default float[] output(int channel) {
        return output(0, channel);
    }

    /** Silent on entry. */
    float[] output(int bus, int channel);

    /** A parameter's real value, by its key with no colon: a list gives its index, and a toggle 0 or 1. */
    double value(String key);

    /** The same by the parameter's place in the pack, counted from 0, which saves a look-up. */
    double value(int index);

    /** How many MIDI channel messages came in. */
    int messages();

    /** A message's status byte with its channel: 0x90 is a note-on on the first channel, 0x80 its note-off. */
    int status(int message);

    int data1(int message);

    int data2(int message);

    /** Sends a MIDI channel message at a frame of this block. Send them in order of time. */
    void send(int frame, int status, int data1, int data2);

    double sampleRate();

    boolean playing();

    /** Quarter notes per minute. */
    double tempo();

    /** Quarter notes from the start of the music to the first frame. */
    double position();
}
