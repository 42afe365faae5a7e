package twiddle.preset;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import twiddle.base.AtomicFile;
import twiddle.base.Names;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.catalog.Formats;
import twiddle.data.Plain;
import twiddle.processor.OwnPresetFiles;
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

    /** One of the plugin's programs by its name in any letter case, or else a preset file. */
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
            loadFile(plugin, UserFiles.path(fileOrProgram));
        } else {
            List<String> names =
                    programs.stream().map(known -> Plain.show(known.name)).toList();
            throw new TwiddleException(Plain.show(fileOrProgram) + " is no file, and "
                    + plugin.info().name()
                    + (names.isEmpty() ? " lists no programs." : " has no program of that name.")
                    + Names.suggestion(fileOrProgram, names));
        }
    }

    private static void loadFile(Plugin plugin, Path file) {
        requireNative(plugin);
        PluginInfo info = plugin.info();
        byte[] bytes = UserFiles.bytes(file);
        if (TwiddlePreset.isOne(file, bytes) && !startsWith(bytes, VstPreset.MAGIC))
            StaleValues.restore(plugin, TwiddlePreset.read(file, info));
        else if (Formats.isVst3(info)) StaleValues.restore(plugin, read(file, bytes, info));
        else if (startsWith(bytes, VstPreset.MAGIC) || WrapperState.isOne(bytes))
            throw new TwiddleException(file + " is a preset for a VST3 plugin, and " + described(info) + ".");
        else
            plugin.feature(OwnPresetFiles.class)
                    .orElseThrow(() -> ForeignPreset.refusal(
                            file, bytes, "a ." + TwiddlePreset.EXTENSION + " file", TwiddlePreset.EXTENSION))
                    .load(file.toAbsolutePath().toString());
    }

    /** That of the files that a plugin's state is saved in. */
    public static String extension(PluginInfo plugin) {
        return Formats.isVst3(plugin) ? EXTENSION : TwiddlePreset.EXTENSION;
    }

    private static String described(PluginInfo plugin) {
        return plugin.name() + " is loaded as a " + plugin.format().toUpperCase(Locale.ROOT) + " plugin";
    }

    private static void choose(Plugin plugin, Program program) {
        Programs.choose(plugin, program.unit, program.index, Plain.show(program.name));
    }

    /** Writes a preset file or, for a VST3 plugin and a name that ends in .vmcw, the VST3 MCP Wrapper's state. */
    public static void save(Plugin plugin, Path file) {
        requireNative(plugin);
        PluginInfo info = plugin.info();
        String advice = ". End the name in ." + extension(info) + ".";
        if (ForeignPreset.isNamedAsOne(file.toString()))
            throw new TwiddleException("Cannot write " + file + ": that is another program's format" + advice);
        if (!Formats.isVst3(info)) {
            if (List.of(EXTENSION, WRAPPER_EXTENSION).contains(ForeignPreset.extension(file.toString())))
                throw new TwiddleException(
                        "Cannot write " + file + ": that format is for VST3 plugins, and " + described(info) + advice);
            AtomicFile.write(file, TwiddlePreset.text(info, plugin.save()));
            return;
        }
        if (ForeignPreset.extension(file.toString()).equals(TwiddlePreset.EXTENSION))
            throw new TwiddleException(
                    "Cannot write " + file + ": that format is for CLAP plugins, and " + described(info) + advice);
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
                || List.of(EXTENSION, WRAPPER_EXTENSION, TwiddlePreset.EXTENSION)
                        .contains(ForeignPreset.extension(name))
                || ForeignPreset.isNamedAsOne(name);
    }

    private static PluginState read(Path file, byte[] bytes, PluginInfo plugin) {
        if (WrapperState.isOne(bytes)) {
            WrapperState wrapper = WrapperState.parse(bytes, file.toString());
            if (wrapper.path().isEmpty()) throw new TwiddleException(file + " is the state of an empty wrapper.");
            if (bundleName(wrapper.path()).equalsIgnoreCase(bundleName(plugin.path()))) return wrapper.state();
            throw forAnother(file, bundleName(wrapper.path()), plugin);
        }
        if (!startsWith(bytes, VstPreset.MAGIC)) throw ForeignPreset.refusal(file, bytes, "a VST3 preset", EXTENSION);
        VstPreset preset = VstPreset.parse(bytes, file.toString());
        if (preset.classId().equalsIgnoreCase(plugin.classId())) return preset.state();
        throw forAnother(file, (preset.pluginName() + " with class ID " + preset.classId()).strip(), plugin);
    }

    /** The wrapper may have run on another machine, even under Windows, so only the end of its path counts. */
    static String bundleName(String path) {
        return path.replaceFirst("[/\\\\]+$", "").replaceFirst("(?s).*[/\\\\]", "");
    }

    static TwiddleException forAnother(Path file, String other, PluginInfo plugin) {
        return new TwiddleException(
                file + " is a preset for another plugin (" + other + "), not for " + plugin.name() + ".");
    }

    static void requireNative(Plugin plugin) {
        if (plugin.info().isJvmProcessor()) {
            throw new TwiddleException(plugin.info().name()
                    + " is no VST3 or CLAP plugin, so it has no preset files. Take a snapshot, or save the set.");
        }
    }

    static boolean startsWith(byte[] bytes, String magic) {
        return Arrays.equals(Arrays.copyOf(bytes, magic.length()), magic.getBytes(US_ASCII));
    }
}
