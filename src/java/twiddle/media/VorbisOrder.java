package twiddle.media;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The order of channels in Vorbis and Opus, which libsndfile leaves as it finds it. Everywhere else here it is WAV's. */
final class VorbisOrder {
    /** By the count of channels: for each place in an Ogg frame, its place in a WAV frame. Other counts have one order. */
    private static final Map<Integer, List<Integer>> PLACES = Map.of(
            3, List.of(0, 2, 1),
            5, List.of(0, 2, 1, 3, 4),
            6, List.of(0, 2, 1, 4, 5, 3),
            7, List.of(0, 2, 1, 5, 6, 4, 3),
            8, List.of(0, 2, 1, 6, 7, 4, 5, 3));

    private VorbisOrder() {}

    static boolean differs(int channels) {
        return PLACES.containsKey(channels);
    }

    static int wavPlace(int channels, int oggPlace) {
        List<Integer> places = PLACES.get(channels);
        return places == null ? oggPlace : places.get(oggPlace);
    }

    /** Puts interleaved frames in WAV's order. */
    static void toWav(MemorySegment frames, int count, int channels) {
        int[] places = IntStream.range(0, channels)
                .map(place -> wavPlace(channels, place))
                .toArray();
        float[] frame = new float[channels];
        for (long first = 0; first < (long) count * channels; first += channels) {
            MemorySegment.copy(frames, JAVA_FLOAT, first * Float.BYTES, frame, 0, channels);
            for (int place = 0; place < channels; place++)
                frames.setAtIndex(JAVA_FLOAT, first + places[place], frame[place]);
        }
    }
}
