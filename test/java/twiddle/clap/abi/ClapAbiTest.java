package twiddle.clap.abi;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.UserFiles;
import twiddle.ffm.Struct;
import twiddle.testing.Fixtures;
import twiddle.testing.Program;

/**
 * Has the compiler check every declaration against CLAP's own headers. With {@code -Dclap.headers=FOLDER}, the
 * {@code include} folder of CLAP itself, that covers those which DPF's copy lacks.
 */
class ClapAbiTest {
    private static final String FULL = System.getProperty("clap.headers");
    private static final Path HEADERS = FULL == null ? Fixtures.CLAP_HEADERS : Path.of(FULL);

    @Test
    void everySizeOffsetAndConstantMatchesTheHeaders(@TempDir Path folder) throws Exception {
        List<String> lines = new ArrayList<>(List.of("#include <cstddef>", "#include <string_view>"));
        headers().forEach(header -> lines.add("#include \"" + header + "\""));
        for (Class<?> type : declarations()) {
            if (FULL == null && type.isAnnotationPresent(NotInDpf.class)) continue;
            for (Field field : type.getFields()) lines.add("static_assert(" + check(type, field) + ");");
        }
        assertThat(lines).hasSizeGreaterThan(250);
        lines.add("static_assert(sizeof(clap_host) == 1);");
        Path source = Files.write(folder.resolve("abi.cpp"), lines);
        Program.Result result =
                Program.run(new ProcessBuilder("g++", "-std=c++17", "-w", "-fsyntax-only", source.toString()));
        assertThat(result.err().lines().filter(line -> line.contains("error")))
                .as("the one check that is meant to fail, in %s", result.err())
                .singleElement()
                .asString()
                .contains(":" + lines.size() + ":");
    }

    @Test
    void onlyWhatDpfLacksIsExempt() throws IOException {
        String text = headers().stream().map(UserFiles::text).collect(Collectors.joining());
        List<String> exempt = declarations().stream()
                .filter(type -> type.isAnnotationPresent(NotInDpf.class))
                .flatMap(type -> type.getSimpleName().endsWith("Constants")
                        ? Stream.of(type.getFields()).map(Field::getName)
                        : Stream.of(struct(type) + " {"))
                .toList();
        assertThat(exempt).isNotEmpty().allMatch(name -> text.contains(name) == (FULL != null));
    }

    private static List<Path> headers() throws IOException {
        try (Stream<Path> files = Files.walk(HEADERS.resolve("clap"))) {
            return files.filter(file -> file.toString().endsWith(".h")).sorted().toList();
        }
    }

    private static List<Class<?>> declarations() {
        return new ClassFileImporter()
                .importPackagesOf(NotInDpf.class).stream()
                        .filter(JavaClass::isMemberClass)
                        .<Class<?>>map(JavaClass::reflect)
                        .toList();
    }

    /** A final T only keeps a name apart from one of twiddle's own. */
    private static String struct(Class<?> type) {
        return "clap"
                + type.getSimpleName()
                        .replaceFirst("T$", "")
                        .replaceAll("[A-Z]", "_$0")
                        .toLowerCase(Locale.ROOT);
    }

    private static String check(Class<?> type, Field field) throws ReflectiveOperationException {
        String name = field.getName();
        Object value = field.get(null);
        if (value instanceof String) return "std::string_view(%s) == \"%s\"".formatted(name, value);
        if (value instanceof Integer) return name + " == " + value;
        if (name.equals("SIZE")) return "sizeof(%s) == %s".formatted(struct(type), value);
        Struct layout = (Struct) type.getDeclaredField("LAYOUT").get(null);
        return "offsetof(%s, %s) == %s && sizeof(%s::%s) == %d"
                .formatted(struct(type), name, value, struct(type), name, layout.fields.get(value));
    }
}
