package twiddle.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;

/** Audio as NumPy saves an array. The shorter of two dimensions is the channels. The file has no sample rate. */
final class NpyFile implements Frames {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int WRITTEN_HEADER_BYTES = 128;
    private static final int LONGEST_HEADER = 4096;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>])(f4|f8|i2|i4)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,12}),(?: *(\\d{1,12}))?\\)");

    private final Path file;
    private final FileChannel channel;
    private final int rate;
    private final long start;
    private final ByteOrder order;
    private final String type;
    private final int width;
    private final int channels;
    private final long length;
    private final boolean interleaved;
    private long position;

    private NpyFile(Path file, FileChannel channel, int rate) throws IOException {
        this.file = file;
        this.channel = channel;
        this.rate = rate;
        ByteBuffer head = ByteBuffer.allocate(LONGEST_HEADER).order(ByteOrder.LITTLE_ENDIAN);
        channel.read(head, 0);
        // After the magic come two bytes of version and the length of the text, which has 32 bits from version 2.
        start = head.get(6) == 1
                ? 10 + Short.toUnsignedInt(head.getShort(8))
                : 12 + Integer.toUnsignedLong(head.getInt(8));
        String text = new String(head.array(), 0, (int) Math.min(start, LONGEST_HEADER), ISO_8859_1);
        Matcher kind = TYPE.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!kind.find() || !shape.find())
            throw new TwiddleException(
                    file + " is a NumPy file, but not of one or two dimensions of float32, float64, int16 or int32.");
        order = kind.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        type = kind.group(2);
        width = type.charAt(1) - '0';
        long rows = Long.parseLong(shape.group(1));
        long columns = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
        length = Math.max(rows, columns);
        if (Math.min(rows, columns) == 0) throw new TwiddleException(file + " is empty: it has a header but no audio.");
        if (Math.min(rows, columns) > AudioReader.MAX_CHANNELS)
            throw new TwiddleException(file + " has more than the limit of " + AudioReader.MAX_CHANNELS + " channels.");
        channels = (int) Math.min(rows, columns);
        interleaved = text.contains("'fortran_order': True") == (rows <= columns);
        if (channel.size() - start < length * channels * width)
            throw Truncation.error(file, "it ends before the " + length + " frames that its header promises");
    }

    static Frames open(Path file, int rate) {
        try {
            FileChannel channel = FileChannel.open(file);
            try {
                return new NpyFile(file, channel, rate);
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }

    /** Writes a file of the shape (channels, frames) from one of bare, interleaved floats, which is Fortran's order. */
    static void write(Path bare, Encoder.Format format, long frames, Path to) throws IOException {
        String text = "{'descr': '<f" + format.encoding().bits / Byte.SIZE + "', 'fortran_order': True, 'shape': ("
                + format.channels() + ", " + frames + "), }";
        int room = WRITTEN_HEADER_BYTES - 10;
        try (OutputStream out = Files.newOutputStream(to)) {
            out.write((MAGIC + "\1\0" + (char) room + "\0" + text + " ".repeat(room - 1 - text.length()) + "\n")
                    .getBytes(ISO_8859_1));
            Files.copy(bare, out);
        }
    }

    @Override
    public int sampleRate() {
        return rate;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(MemorySegment into, int count) {
        if (interleaved) copy(position * channels, count * channels, into, 0, 1);
        else for (int each = 0; each < channels; each++) copy(each * length + position, count, into, each, channels);
        position += count;
    }

    private void copy(long first, int count, MemorySegment into, long at, long stride) {
        ByteBuffer bytes = ByteBuffer.allocate(count * width).order(order);
        try {
            while (bytes.hasRemaining())
                if (channel.read(bytes, start + first * width + bytes.position()) < 0)
                    throw Truncation.error(file, "it shrank while it was read");
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
        bytes.flip();
        for (int i = 0; i < count; i++) {
            into.setAtIndex(
                    ValueLayout.JAVA_FLOAT,
                    at + i * stride,
                    switch (type) {
                        case "f4" -> bytes.getFloat();
                        case "f8" -> (float) bytes.getDouble();
                        case "i2" -> bytes.getShort() / 0x1p15f;
                        default -> (float) (bytes.getInt() / 0x1p31);
                    });
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.of("read", file, e);
        }
    }
}
