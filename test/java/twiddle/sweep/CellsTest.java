package twiddle.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.data.Key;

class CellsTest {
    @Test
    void textIsNeverAFormulaAndReadsBack() throws IOException {
        List<Object> cells = List.of("=1+1", "-6 dB", " @x", "'q", "a,\"b\"", -1.5, 7L, "é");
        assertThat(Cells.line(cells)).isEqualTo("'=1+1,'-6 dB,' @x,''q,\"a,\"\"b\"\"\",-1.5,7,é\n");
        List<Key> columns = cells.stream().map(cell -> new Key(cell.toString())).toList();
        assertThat(Results.parse(Cells.line(cells), columns).getFirst().values())
                .containsExactlyElementsOf(cells);
        assertThat(Cells.line(List.of("a\n=b", "\t=c", "d;=e"))).isEqualTo("a =b,' =c,\"d;'=e\"\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+a, b", "-6 \"dB\"", "@été", "'a", "a;=b", "a;'=b", "a;'b", "=a; \"-b;;+c"})
    void guardedTextIsNoFormulaAndReadsBackAsItWas(String text) throws IOException {
        Key column = new Key("text");
        String line = Cells.line(List.of(text));
        assertThat(line).doesNotContainPattern("(^|;)[ \"]*[-=+@]");
        assertThat(Results.parse(line, List.of(column))).containsExactly(Map.of(column, text));
    }
}
