package twiddle;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.Limit;
import twiddle.base.UserFiles;

/** Holds the code to what the manual says about its packages and its limits. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Limit.class.getProtectionDomain().getCodeSource().getLocation())
            .that(describe(
                    "are written in Java",
                    type -> type.getSource()
                            .flatMap(source -> source.getFileName())
                            .filter(name -> name.endsWith(".java"))
                            .isPresent()));

    @Test
    void packagesDependOnlyOnThoseListedBeforeThem() {
        String page = UserFiles.text(Path.of("docs/architecture.md"));
        List<String> order = page.substring(page.indexOf("| package |"))
                .lines()
                .takeWhile(line -> line.startsWith("|"))
                .flatMap(row -> Pattern.compile("`(\\w+)`")
                        .matcher(row.split("\\|", -1)[1])
                        .results())
                .map(name -> name.group(1))
                .toList();
        List<String> upward = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            assertThat(order).contains(area(type));
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                boolean ours = target.getPackageName().startsWith("twiddle.");
                if (ours && order.indexOf(area(target)) > order.indexOf(area(type)))
                    upward.add(dependency.getDescription());
            }
        }
        assertThat(CLASSES.size()).isGreaterThan(100);
        assertThat(upward).isEmpty();
    }

    private static String area(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[1];
    }

    @ParameterizedTest
    @ValueSource(strings = {"vst3", "clap"})
    void onlyTheCatalogNamesAPluginFormat(String format) {
        noClasses()
                .that()
                .resideOutsideOfPackages("twiddle." + format + "..", "twiddle.catalog..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("twiddle." + format + "..")
                .check(CLASSES);
    }

    @Test
    void theEngineLoadsNoPlugin() {
        noClasses()
                .that()
                .resideInAnyPackage("twiddle.engine..", "twiddle.planner..", "twiddle.live..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("twiddle.catalog..")
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theManualListsEveryLimitAndNoOther() throws IllegalAccessException {
        List<String> rows = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            for (JavaField constant : type.getFields()) {
                if (!constant.isAnnotatedWith(Limit.class)) continue;
                Field field = constant.reflect();
                field.setAccessible(true);
                String value = NumberFormat.getInstance(Locale.US).format(field.get(null));
                rows.add("| " + field.getAnnotation(Limit.class).value() + " | " + value + " |");
            }
        }
        assertThat(UserFiles.text(Path.of("docs/limits.md"))
                        .lines()
                        .filter(line -> line.matches("\\| .* \\| [\\d,.]+ \\|")))
                .containsExactlyInAnyOrderElementsOf(rows);
    }
}
