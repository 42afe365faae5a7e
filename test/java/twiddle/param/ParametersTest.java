package twiddle.param;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import twiddle.data.Key;
import twiddle.param.ParamInfo.Flag;

class ParametersTest {
    private static ParamInfo param(int id, String title, Flag... flags) {
        return new ParamInfo(id, title, "", 0, 0, 0, Set.of(flags));
    }

    private static Parameters titled(String... titles) {
        return new Parameters(IntStream.range(0, titles.length)
                .mapToObj(id -> param(id, titles[id]))
                .toList());
    }

    @Test
    void findsByKeywordTitleOrId() {
        Parameters parameters = titled("Gain", "Boost/Cut 1");
        for (Object name : List.of(new Key("boost-cut-1"), "BOOST/cut 1", "boost-cut-1", ":boost-cut-1", 1L)) {
            assertThat(parameters.find(name, ":eq").id()).isEqualTo(1);
        }
    }

    @Test
    void idsAreUnsigned() {
        assertThat(new Parameters(List.of(param(-2, "High")))
                        .find(0xFFFF_FFFEL, ":eq")
                        .title())
                .isEqualTo("High");
    }

    @Test
    void anUnknownNameSuggestsTheNearest() {
        Parameters parameters = titled("Attack", "Threshold");
        assertThatThrownBy(() -> parameters.find(new Key("treshold"), ":comp"))
                .hasMessage(":comp has no parameter :treshold. Did you mean :threshold?");
        assertThatThrownBy(() -> parameters.find(99, ":comp")).hasMessageContaining("ID 99");
        assertThatThrownBy(() -> parameters.find(0.5, ":comp")).hasMessageContaining("whole number");
        assertThatThrownBy(() -> parameters.find(null, ":comp")).hasMessageContaining("keyword, title or ID");
    }

    @Test
    void aSharedTitleIsAnErrorThatListsTheKeys() {
        Parameters parameters = titled("Gain", "Gain", "Gain 1");
        assertThatThrownBy(() -> parameters.find(new Key("gain"), ":eq")).hasMessageEndingWith(":gain-0 :gain-1-id.");
        assertThatThrownBy(() -> parameters.find("Gain", ":eq")).hasMessageContaining("2 parameters");
        assertThat(parameters.find(new Key("gain-1"), ":eq").title()).isEqualTo("Gain 1");
    }

    @Test
    void titlesThatDifferOnlyInPunctuationStillNameTheirParameters() {
        Parameters parameters = titled("Pitch +", "Pitch -", "%");
        assertThat(parameters.find("pitch -", ":fx").id()).isEqualTo(1);
        assertThat(parameters.find("%", ":fx").id()).isEqualTo(2);
    }

    @Test
    void aHiddenParameterDoesNotTakeTheNameOfAVisibleOne() {
        Parameters parameters = new Parameters(List.of(param(1, "Sample Rate", Flag.HIDDEN), param(5, "Sample Rate")));
        assertThat(parameters.visible()).extracting(ParamInfo::id).containsExactly(5);
        assertThat(parameters.find(new Key("sample-rate"), ":crush").id()).isEqualTo(5);
        assertThat(parameters.find("Sample Rate", ":crush").id()).isEqualTo(5);
    }

    @Property(seed = "1", tries = 300)
    void everyKeyFindsItsOwnParameter(
            @ForAll @Size(max = 8) List<@Chars({'a', 'A', ' ', '1', '2', '/'}) @StringLength(max = 3) String> titles) {
        Parameters parameters = titled(titles.toArray(String[]::new));
        for (ParamInfo p : parameters.all())
            assertThat(parameters.find(parameters.key(p), ":fx")).isEqualTo(p);
    }
}
