package twiddle.vst3.abi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.ffm.Struct;
import twiddle.testing.External;
import twiddle.testing.Fixtures;

/** Finds every declaration in the package by reflection, and has a C++ program check it against Steinberg's headers. */
class AbiTest {
    /** Where C keeps the constants that belong to no named enum of their own. */
    private static final Map<String, String> SCOPES = Map.of(
            "Results",
            "Steinberg",
            "IStreamSeekMode",
            "IBStream",
            "Speakers",
            "Vst",
            "Tails",
            "Vst",
            "ContextNeeds",
            "IProcessContextRequirements");

    /** A union is declared by its first member, whose size is not the union's. */
    private static final Set<String> UNIONS = Set.of("Event.noteOn");

    private final List<String> checks = new ArrayList<>();

    @Test
    void everySizeOffsetSlotConstantAndIdMatchesTheHeaders(@TempDir Path folder) throws Exception {
        for (Class<?> type : declarations()) {
            if (type.isAnnotationPresent(Since38.class)) continue;
            if (type.isEnum()) checkInterface(type);
            else checkFields(type);
        }
        assertThat(checks).hasSizeGreaterThan(400);
        checks.add("CHECK(sizeof(ViewRect) == 1);");
        Files.write(folder.resolve("checks.inc"), checks);
        Path program = folder.resolve("abi");
        External.run(
                "g++",
                "-std=c++17",
                "-w",
                "-isystem",
                Fixtures.SDK,
                "-I",
                folder,
                "-o",
                program,
                "test/native/abi/check.cpp");
        assertThat(External.run(program).lines())
                .as("the one check that is meant to fail")
                .containsExactly("sizeof(ViewRect) == 1");
    }

    @Test
    void onlyWhatTheHeadersLackIsExempt() throws IOException {
        String headers;
        try (Stream<Path> files = Files.list(Fixtures.SDK.resolve("pluginterfaces/vst"))) {
            headers = files.map(AbiTest::text).collect(Collectors.joining());
        }
        assertThat(declarations().stream().filter(type -> type.isAnnotationPresent(Since38.class)))
                .isNotEmpty()
                .noneMatch(type -> headers.contains(type.getSimpleName()));
    }

    @Test
    void noInterfaceIsDeclaredElsewhere() {
        assertThat(new ClassFileImporter()
                        .importPackages("twiddle.vst3").stream().filter(type -> type.isAssignableTo(Method.class)))
                .allMatch(type -> type.getPackageName().equals(Method.class.getPackageName()));
    }

    private static List<Class<?>> declarations() {
        return new ClassFileImporter()
                .importPackagesOf(Method.class).stream()
                        .filter(JavaClass::isMemberClass)
                        .<Class<?>>map(JavaClass::reflect)
                        .toList();
    }

    private void checkInterface(Class<?> type) {
        String name = type.getSimpleName();
        checks.add("CHECK(hex(%s_iid) == \"%s\");"
                .formatted(name, type.getAnnotation(Iid.class).value().replace(" ", "")));
        int slots = 0;
        for (Object constant : type.getEnumConstants()) {
            Method method = (Method) constant;
            checks.add("CHECK(slot(&%s::%s) == %d);".formatted(name, method.name(), method.slot()));
            slots = method.slot() + 1;
        }
        checks.add("CHECK(slot(&After<%s>::next) == %d);".formatted(name, slots));
    }

    private void checkFields(Class<?> type) throws ReflectiveOperationException {
        String name = type.getSimpleName();
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isPublic(field.getModifiers())) continue;
            String member = field.getName();
            long value = field.getLong(null);
            if (field.getType() == int.class) {
                checks.add("CHECK(int(%s::%s) == %d);".formatted(SCOPES.getOrDefault(name, name), member, value));
            } else if (member.equals("SIZE")) {
                checks.add("CHECK(sizeof(%s) == %d);".formatted(name, value));
            } else {
                checks.add("CHECK(offsetof(%s, %s) == %d);".formatted(name, member, value));
                Struct layout = (Struct) type.getDeclaredField("LAYOUT").get(null);
                if (UNIONS.contains(name + "." + member)) continue;
                checks.add("CHECK(sizeof(%s::%s) == %d);".formatted(name, member, layout.fields.get(value)));
            }
        }
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
