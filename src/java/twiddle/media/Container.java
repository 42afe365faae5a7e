package twiddle.media;

import static twiddle.media.Encoding.DOUBLE;
import static twiddle.media.Encoding.FLOAT;
import static twiddle.media.Encoding.INT_16;
import static twiddle.media.Encoding.INT_24;
import static twiddle.media.Encoding.INT_32;
import static twiddle.media.Encoding.SIGNED_8;
import static twiddle.media.Encoding.UNSIGNED_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import twiddle.base.TwiddleException;

/** The kinds of audio file that can be written, with libsndfile's code and the encodings of each, default first. */
enum Container {
    WAV(0x010000, "wav|wave", FLOAT, UNSIGNED_8, INT_16, INT_24, INT_32, DOUBLE),
    RF64(0x220000, "rf64", FLOAT, UNSIGNED_8, INT_16, INT_24, INT_32, DOUBLE),
    AIFF(0x020000, "aiff|aif|aifc", INT_24, SIGNED_8, INT_16, INT_32, FLOAT, DOUBLE),
    FLAC(0x170000, "flac", INT_24, SIGNED_8, INT_16),
    OGG(0x200000, "ogg|oga", Encoding.VORBIS),
    OPUS(0x200000, "opus", Encoding.OPUS),
    MP3(0x230000, "mp3", Encoding.MP3),
    /** Written bare, and then put behind a header. */
    NPY(0x040000, "npy", FLOAT, DOUBLE);

    final int code;
    private final String extensions;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<Encoding> encodings;

    Container(int code, String extensions, Encoding... encodings) {
        this.code = code;
        this.extensions = extensions;
        this.encodings = List.of(encodings);
    }

    static Optional<Container> named(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        return Arrays.stream(values())
                .filter(container -> name.contains(".") && extension.matches(container.extensions))
                .findFirst();
    }

    static Container of(Path file) {
        return named(file)
                .orElseThrow(() -> new TwiddleException("Cannot tell what kind of audio file " + file
                        + " should be. End its name in .wav, .aiff, .flac, .ogg, .opus, .mp3 or .npy."));
    }

    Encoding encoding(Path file, Optional<Object> bits) {
        if (bits.isEmpty()) return encodings.getFirst();
        String option = Encoding.option(bits.get());
        String choices = encodings.stream().map(encoding -> encoding.option).collect(Collectors.joining(", "));
        return encodings.stream()
                .filter(encoding -> encoding.option.equals(option))
                .findFirst()
                .orElseThrow(() -> new TwiddleException("Cannot write " + file + " with :bits " + option + ": " + this
                        + (choices.isEmpty() ? " has no bit depth. Leave :bits out." : " takes " + choices + ".")));
    }

    /** What to tell someone whose rate or channel count libsndfile turned down. */
    String constraints() {
        return switch (this) {
            case FLAC -> " FLAC holds up to 8 channels at up to 655350 Hz.";
            case OPUS -> " Opus runs at 8000, 12000, 16000, 24000 or 48000 Hz.";
            case MP3 -> " MP3 holds 1 or 2 channels at a standard rate of up to 48000 Hz.";
            case OGG -> " Vorbis holds up to 255 channels at 8000 to 192000 Hz.";
            case WAV, RF64, AIFF, NPY -> "";
        };
    }
}
