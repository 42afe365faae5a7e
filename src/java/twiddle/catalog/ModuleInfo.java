package twiddle.catalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;

/** A bundle's moduleinfo.json, which tells which plugins are in it without running any of its code. */
final class ModuleInfo {
    private ModuleInfo() {}

    /** None where the file is missing or broken: it is optional, and the library has the last word. */
    static List<String> names(Bundle bundle) {
        // Steinberg's SDK moved the file into Resources in version 3.7.8.
        return Stream.of("Contents/Resources/moduleinfo.json", "Contents/moduleinfo.json")
                .map(bundle.path()::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> Parser.names(file))
                .orElse(List.of());
    }

    /** Apart, so that Jackson is loaded only when there is a file to read. */
    private static final class Parser {
        /** The format is JSON5, and Steinberg's tool writes trailing commas. */
        private static final JsonMapper JSON = JsonMapper.builder()
                .enable(
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
                .build();

        static List<String> names(Path file) {
            List<String> names = new ArrayList<>();
            try {
                for (JsonNode type : JSON.readTree(UserFiles.text(file)).path("Classes")) {
                    if (type.path("Category").asString("").equals("Audio Module Class")) {
                        names.add(type.path("Name").asString(""));
                    }
                }
            } catch (JacksonException | TwiddleException _) {
                return List.of();
            }
            return names;
        }
    }
}
