package twiddle.preset;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import twiddle.base.AtomicFile;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Programs;
import twiddle.processor.Units;

/** Loads and saves a plugin's settings. A file that is refused changes nothing. */
public final class Presets {
    private static final String EXTENSION = "vstpreset";
    private static final String WRAPPER_EXTENSION = "vmcw";

    private record Program(int unit, int index, String name) {}

    private Presets() {}

    /** One of the plugin's programs by its name in any letter case, or else a .vstpreset or wrapper state file. */
    public static void load(Plugin plugin, String fileOrProgram) {
        List<Program> programs = list(plugin);
        Optional<Program> program = programs.stream()
                .filter(candidate -> candidate.name.equals(fileOrProgram))
                .findFirst()
                .or(() -> programs.stream()
                        .filter(candidate -> candidate.name.strip().equalsIgnoreCase(fileOrProgram.strip()))
                        .findFirst());
        if (program.isPresent()) {
            choose(plugin, program.get());
        } else if (isFile(fileOrProgram)) {
            requireVst3(plugin);
            StaleValues.restore(plugin, read(UserFiles.path(fileOrProgram), plugin.info()));
        } else {
            List<String> names =
                    programs.stream().map(known -> Plain.show(known.name)).toList();
            throw new TwiddleException(Plain.show(fileOrProgram) + " is no file, and "
                    + plugin.info().name()
                    + (names.isEmpty() ? " lists no programs." : " has no program of that name.")
                    + Names.suggestion(fileOrProgram, names));
        }
    }

    private static void choose(Plugin plugin, Program program) {
        Programs.choose(plugin, program.unit, program.index, Plain.show(program.name));
    }

    /** Writes a .vstpreset, or for a name that ends in .vmcw, the VST3 MCP Wrapper's state. */
    public static void save(Plugin plugin, Path file) {
        requireVst3(plugin);
        if (ForeignPreset.isNamedAsOne(file.toString())) {
            throw new TwiddleException(
                    "Cannot write " + file + ": that is another program's format. End the name in .vstpreset.");
        }
        PluginInfo info = plugin.info();
        if (ForeignPreset.extension(file.toString()).equals(WRAPPER_EXTENSION))
            WrapperState.of(plugin).write(file);
        else AtomicFile.write(file, new VstPreset(info.classId(), info.name(), plugin.save()).bytes());
    }

    /** The names in all of the plugin's program lists. */
    public static List<String> programs(Plugin plugin) {
        return list(plugin).stream().map(Program::name).distinct().toList();
    }

    private static List<Program> list(Plugin plugin) {
        return plugin.feature(Units.class).map(Units::units).orElse(List.of()).stream()
                .flatMap(unit -> IntStream.range(0, unit.programs().size())
                        .mapToObj(index ->
                                new Program(unit.id(), index, unit.programs().get(index))))
                .toList();
    }

    private static boolean isFile(String name) {
        return Files.exists(UserFiles.path(name))
                || name.matches("(~|\\.{0,2})/.*")
                || List.of(EXTENSION, WRAPPER_EXTENSION).contains(ForeignPreset.extension(name))
                || ForeignPreset.isNamedAsOne(name);
    }

    private static PluginState read(Path file, PluginInfo plugin) {
        byte[] bytes = UserFiles.bytes(file);
        if (startsWith(bytes, WrapperState.MAGIC)) {
            WrapperState wrapper = WrapperState.parse(bytes, file.toString());
            if (wrapper.path().isEmpty()) throw new TwiddleException(file + " is the state of an empty wrapper.");
            if (bundleName(wrapper.path()).equalsIgnoreCase(bundleName(plugin.path()))) return wrapper.state();
            throw forAnother(file, bundleName(wrapper.path()), plugin);
        }
        if (!startsWith(bytes, VstPreset.MAGIC)) throw ForeignPreset.refusal(file, bytes);
        VstPreset preset = VstPreset.parse(bytes, file.toString());
        if (preset.classId().equalsIgnoreCase(plugin.classId())) return preset.state();
        throw forAnother(file, (preset.pluginName() + " with class ID " + preset.classId()).strip(), plugin);
    }

    /** The wrapper may have run on another machine, even under Windows, so only the end of its path counts. */
    private static String bundleName(String path) {
        return path.replaceFirst("[/\\\\]+$", "").replaceFirst("(?s).*[/\\\\]", "");
    }

    private static TwiddleException forAnother(Path file, String other, PluginInfo plugin) {
        return new TwiddleException(
                file + " is a preset for another plugin (" + other + "), not for " + plugin.name() + ".");
    }

    static void requireVst3(Plugin plugin) {
        if (plugin.info().isJvmProcessor()) {
            throw new TwiddleException(plugin.info().name()
                    + " is no VST3 plugin, so it has no preset files. Take a snapshot, or save the set.");
        }
    }

    static boolean startsWith(byte[] bytes, String magic) {
        return Arrays.equals(Arrays.copyOf(bytes, magic.length()), magic.getBytes(US_ASCII));
    }
}
