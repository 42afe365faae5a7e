package twiddle.sweep.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.data.Key;

class CsvCellsTest {
    @Test
    void textIsNeverAFormulaAndReadsBack() throws IOException {
        List<Object> cells = List.of("=1+1", "-6 dB", " @x", "'q", "a,\"b\"", -1.5, 7L, "é");
        assertThat(CsvCells.line(cells)).isEqualTo("'=1+1,'-6 dB,' @x,''q,\"a,\"\"b\"\"\",-1.5,7,é\n");
        List<Key> columns = cells.stream().map(cell -> new Key(cell.toString())).toList();
        assertThat(ResultsTable.parse(CsvCells.line(cells), columns).getFirst().values())
                .containsExactlyElementsOf(cells);
        assertThat(CsvCells.line(List.of("a\n=b", "\t=c", "d;=e"))).isEqualTo("a =b,' =c,\"d;'=e\"\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+a, b", "-6 \"dB\"", "@été", "'a", "a;=b", "a;'=b", "a;'b", "=a; \"-b;;+c"})
    void guardedTextIsNoFormulaAndReadsBackAsItWas(String text) throws IOException {
        Key column = new Key("text");
        String line = CsvCells.line(List.of(text));
        assertThat(line).doesNotContainPattern("(^|;)[ \"]*[-=+@]");
        assertThat(ResultsTable.parse(line, List.of(column))).containsExactly(Map.of(column, text));
    }
}
