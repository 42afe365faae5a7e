package twiddle.param;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;

/** The packs and layouts under resources/twiddle/packs, which are Twiddle Synth's. */
final class ShippedPacks {
    private ShippedPacks() {}

    static Object read(Key name) {
        String file = "/twiddle/packs/" + name.name() + ".edn";
        try (InputStream in = name.name().matches("[a-z-]+") ? ShippedPacks.class.getResourceAsStream(file) : null) {
            if (in == null) {
                throw new TwiddleException("No pack called " + name + " ships with twiddle. Try :macros, :rungler or"
                        + " :settings; (pack-layout :twiddle-synth) holds them all.");
            }
            return Edn.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), file);
        } catch (IOException e) {
            throw new TwiddleException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }
}
