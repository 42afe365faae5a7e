package twiddle.front.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.processor.PluginInfo;

class InstalledTest {
    @Test
    void aBareNameIsTheVst3PluginAndAnExtensionChoosesTheFormat() {
        List<PluginInfo> all = Stream.of("vst3", "clap")
                .map(format -> new PluginInfo(format, "Big Hall", "", "", "", "/plugins/hall." + format, "", false))
                .toList();
        assertThat(Stream.of("big hall", "Big Hall.clap", "hall.clap", "/plugins/hall.clap")
                        .map(name -> Installed.find(all, name, Optional.empty()).format()))
                .containsExactly("vst3", "clap", "clap", "clap");
    }
}
