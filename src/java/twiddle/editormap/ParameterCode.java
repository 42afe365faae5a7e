package twiddle.editormap;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each of some parameters a word of bits, all with the same number of ones. A place that one of them redraws
 * changes in just the pictures of its word. One that two redraw changes in more, and so is taken for neither.
 */
final class ParameterCode {
    /** In rising order. */
    private final int[] words;

    private final int bits;

    ParameterCode(int count) {
        int length = 1;
        while (wordsOf(length).count() < count) length++;
        bits = length;
        words = wordsOf(length).limit(count).toArray();
    }

    private static IntStream wordsOf(int length) {
        return IntStream.range(1, 1 << length).filter(word -> Integer.bitCount(word) == Math.max(1, length / 2));
    }

    int bits() {
        return bits;
    }

    <T> Set<T> having(int bit, List<T> all) {
        return IntStream.range(0, words.length)
                .filter(i -> (words[i] >> bit & 1) != 0)
                .mapToObj(all::get)
                .collect(Collectors.toSet());
    }

    OptionalInt indexOf(int word) {
        int index = Arrays.binarySearch(words, word);
        return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
    }
}
