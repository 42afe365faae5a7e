package twiddle.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import twiddle.base.FileErrors;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/**
 * Builds the program that speaks Link. Link is under the GPL, so twiddle ships only its own source for that program, and
 * the user's machine compiles it against the system's copy of Link.
 */
final class LinkProgram {
    private static final String SOURCE = "link_peer.cpp";
    private static final String PACKAGES = "Install them, as with: sudo apt-get install g++ ableton-link-dev";
    private static final int SHOWN_CHARACTERS = 2000;

    private LinkProgram() {}

    static synchronized Path built() {
        Path scratch = null;
        try (InputStream in = Objects.requireNonNull(LinkProgram.class.getResourceAsStream(SOURCE))) {
            byte[] source = in.readAllBytes();
            Path program =
                    Folders.cache().resolve("link", Integer.toHexString(Arrays.hashCode(source)), "twiddle-link");
            if (Files.isExecutable(program)) return program;
            Notices.say("Building the program that speaks Link. This happens once.");
            scratch = Files.createTempDirectory(Files.createDirectories(program.getParent()), "build");
            Files.write(scratch.resolve(SOURCE), source);
            compile(scratch);
            return Files.move(scratch.resolve("program"), program, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.of("write", Folders.cache(), e);
        } finally {
            if (scratch != null) Folders.discard(scratch);
        }
    }

    private static void compile(Path folder) throws IOException {
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("CXX", "c++"),
                "-std=c++14",
                "-Wall",
                "-pthread",
                "-DLINK_PLATFORM_LINUX=1"));
        command.addAll(
                Arrays.stream(System.getenv().getOrDefault("CXXFLAGS", "").split(" ", -1))
                        .filter(flag -> !flag.isEmpty())
                        .toList());
        command.addAll(List.of("-o", "program", SOURCE));
        Process compiler;
        try {
            compiler = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new TwiddleException(
                    "Link needs a C++ compiler and Link's headers, and " + command.getFirst() + " cannot be run. "
                            + PACKAGES,
                    e);
        }
        try {
            if (compiler.waitFor() == 0) return;
        } catch (InterruptedException e) {
            compiler.descendants().forEach(ProcessHandle::destroy);
            compiler.destroy();
            Thread.currentThread().interrupt();
            throw new TwiddleException("Interrupted.", e);
        }
        String said = new String(Files.readAllBytes(log), UTF_8).strip();
        throw new TwiddleException("Link needs a C++ compiler and Link's headers, and its program could not be built. "
                + PACKAGES + "\n" + said.substring(0, Math.min(said.length(), SHOWN_CHARACTERS)));
    }
}
