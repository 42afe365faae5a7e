package twiddle.media;

import java.util.Arrays;
import twiddle.data.Key;
import twiddle.data.Plain;

/** How samples are stored, with libsndfile's code for it. */
enum Encoding {
    SIGNED_8("8", 0x01, 8, true),
    UNSIGNED_8("8", 0x05, 8, true),
    INT_16("16", 0x02, 16, true),
    INT_24("24", 0x03, 24, true),
    INT_32(":int32", 0x04, 32, true),
    FLOAT("32", 0x06, 32, false),
    DOUBLE("64", 0x07, 64, false),
    VORBIS("", 0x60, 0, false),
    OPUS("", 0x64, 0, false),
    MP3("", 0x82, 0, false);

    /** As the value of :bits; empty for the lossy ones. */
    final String option;

    final int code;
    final int bits;
    final boolean integer;

    Encoding(String option, int code, int bits, boolean integer) {
        this.option = option;
        this.code = code;
        this.bits = bits;
        this.integer = integer;
    }

    /** The {@link #option} that a user's :bits stands for. */
    static String option(Object bits) {
        String typed = bits instanceof String word ? new Key(word.replaceFirst("^:", "")).toString() : Plain.show(bits);
        String option = switch (typed) {
            case ":float" -> FLOAT.option;
            case ":double" -> DOUBLE.option;
            default -> typed;
        };
        if (Arrays.stream(values()).anyMatch(encoding -> encoding.option.equals(option))) return option;
        throw Plain.expected(":bits", "8, 16, 24 or :int32 for integers, or 32 or 64 for floats", bits);
    }

    /** The nearest level, as a full-scale 32-bit integer. It undoes reading exactly, which libsndfile's does not. */
    int quantize(float sample) {
        long fullScale = 1L << (bits - 1);
        long level = (long) Math.rint((double) sample * fullScale);
        return (int) Math.max(-fullScale, Math.min(fullScale - 1, level)) << (Integer.SIZE - bits);
    }
}
