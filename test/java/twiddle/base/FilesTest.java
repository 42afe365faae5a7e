package twiddle.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
    @TempDir
    Path folder;

    @Test
    void textIsTheSameHoweverItWasSaved() throws IOException {
        Path file = folder.resolve("a.edn");
        for (byte[] bytes :
                List.of("é\nb".getBytes(UTF_8), "\uFEFFé\r\nb".getBytes(UTF_8), "\uFEFFé\rb".getBytes(UTF_16LE))) {
            assertThat(UserFiles.text(Files.write(file, bytes))).isEqualTo("é\nb");
        }
        Files.write(file, "a\nb é c".getBytes(ISO_8859_1));
        assertThatThrownBy(() -> UserFiles.text(file)).hasMessageContaining("not UTF-8 text (line 2)");
    }

    @Test
    void aFileThatIsTooLargeOrMissingIsNamed() throws IOException {
        Path file = folder.resolve("huge");
        assertThatThrownBy(() -> UserFiles.bytes(file)).hasMessageContaining("huge: there is no such file");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(UserFiles.MAX_BYTES + 1L);
        }
        assertThatThrownBy(() -> UserFiles.bytes(file)).hasMessageContaining("limit of 256 MiB");
    }

    @Test
    void aDraftThatIsNotCommittedLeavesNoTrace() throws IOException {
        Path file = folder.resolve("set.edn");
        AtomicFile.write(file, "old");
        try (AtomicFile next = new AtomicFile(file)) {
            Files.writeString(next.draft(), "half");
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("set.edn");
    }

    @Test
    void writingThroughALinkKeepsTheLink() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);
        AtomicFile.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
    }
}
