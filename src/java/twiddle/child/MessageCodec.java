package twiddle.child;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import twiddle.base.TwiddleException;

/**
 * Messages as bytes, between two processes of one build. A message is a record, or a sealed interface of records. Its
 * fields are primitives, text, paths, enums, arrays of bytes or floats, Optional, List, Set, Map, more such records, or
 * Object for plain data. The declared types alone decide what is made, so damaged bytes can give only a wrong message or
 * an error.
 */
public final class MessageCodec<T> {
    private interface Writer {
        void write(Object value, DataOutputStream out) throws IOException, ReflectiveOperationException;
    }

    private interface Reader {
        Object read(ByteBuffer in) throws ReflectiveOperationException;
    }

    /** How to write and read one declared type. */
    private record Coding(Writer writer, Reader reader) {}

    /** Made on first use, since most messages of a sealed interface are never sent by a given child. */
    private static final ClassValue<Coding> CODINGS = new ClassValue<>() {
        @Override
        protected Coding computeValue(Class<?> type) {
            return type.isRecord()
                    ? ofRecord(type)
                    : type.isEnum()
                            ? ofEnum(type)
                            : type.isSealed() && type.isInterface() ? ofSealed(type) : ofSimple(type);
        }
    };

    /** Stands for a null field while a record is read. */
    private static final Object ABSENT = new Object();

    private final Type type;

    public MessageCodec(Class<T> type) {
        this.type = type;
    }

    private MessageCodec(Type type) {
        this.type = type;
    }

    /** For a method's parameter or result, of any type that a message's field may have. */
    static MessageCodec<Object> ofDeclared(Type type) {
        return new MessageCodec<>(type);
    }

    public byte[] toBytes(T message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            of(type).writer.write(Objects.requireNonNull(message), new DataOutputStream(bytes));
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings("unchecked") // the coding makes nothing but the declared type
    public T fromBytes(byte[] bytes) {
        try {
            return (T) of(type).reader.read(ByteBuffer.wrap(bytes));
        } catch (ReflectiveOperationException | RuntimeException | StackOverflowError e) {
            throw new TwiddleException("A message from another process is damaged: " + TwiddleException.describe(e), e);
        }
    }

    private static Coding of(Type declared) {
        if (declared instanceof Class<?> plain) return CODINGS.get(plain);
        ParameterizedType generic = (ParameterizedType) declared;
        Type[] arguments = generic.getActualTypeArguments();
        Coding items = ofList(of(arguments[0]));
        if (generic.getRawType() == List.class) return items;
        if (generic.getRawType() == Set.class) {
            return new Coding(items.writer, in -> new LinkedHashSet<>((List<?>) items.reader.read(in)));
        }
        if (generic.getRawType() == Optional.class) {
            return new Coding(
                    (value, out) ->
                            items.writer.write(((Optional<?>) value).stream().toList(), out),
                    in -> ((List<?>) items.reader.read(in)).stream().findFirst());
        }
        if (generic.getRawType() == Map.class) return ofMap(items, ofList(of(arguments[1])));
        throw new IllegalArgumentException(declared + " cannot be part of a message");
    }

    private static Coding ofList(Coding item) {
        return new Coding(
                (value, out) -> {
                    out.writeInt(((Collection<?>) value).size());
                    for (Object each : (Collection<?>) value) item.writer.write(Objects.requireNonNull(each), out);
                },
                in -> {
                    List<Object> items = new ArrayList<>();
                    for (int left = PlainDataCodec.readCount(in); left > 0; left--) items.add(item.reader.read(in));
                    return items;
                });
    }

    private static Coding ofMap(Coding keys, Coding values) {
        return new Coding(
                (value, out) -> {
                    keys.writer.write(((Map<?, ?>) value).keySet(), out);
                    values.writer.write(((Map<?, ?>) value).values(), out);
                },
                in -> {
                    List<?> allKeys = (List<?>) keys.reader.read(in);
                    List<?> allValues = (List<?>) values.reader.read(in);
                    Map<Object, Object> map = new LinkedHashMap<>();
                    for (int i = 0; i < allKeys.size(); i++) map.put(allKeys.get(i), allValues.get(i));
                    return map;
                });
    }

    private static Coding ofRecord(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        Coding[] fields = new Coding[components.length];
        Class<?>[] types = new Class<?>[components.length];
        for (int i = 0; i < components.length; i++) {
            Coding field = of(components[i].getGenericType());
            fields[i] = components[i].getType().isPrimitive() ? field : orNull(field);
            types[i] = components[i].getType();
            components[i].getAccessor().setAccessible(true);
        }
        Constructor<?> constructor;
        try {
            constructor = type.getDeclaredConstructor(types);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
        constructor.setAccessible(true);
        return new Coding(
                (value, out) -> {
                    for (int i = 0; i < fields.length; i++)
                        fields[i].writer.write(components[i].getAccessor().invoke(value), out);
                },
                in -> {
                    Object[] values = new Object[fields.length];
                    for (int i = 0; i < fields.length; i++) {
                        Object value = fields[i].reader.read(in);
                        if (!ABSENT.equals(value)) values[i] = value;
                    }
                    return constructor.newInstance(values);
                });
    }

    private static Coding orNull(Coding present) {
        return new Coding(
                (value, out) -> {
                    out.writeBoolean(value != null);
                    if (value != null) present.writer.write(value, out);
                },
                in -> in.get() == 0 ? ABSENT : present.reader.read(in));
    }

    private static Coding ofSealed(Class<?> type) {
        Class<?>[] kinds = type.getPermittedSubclasses();
        return new Coding(
                (value, out) -> {
                    int kind = 0;
                    while (!kinds[kind].isInstance(value)) kind++;
                    out.write(kind);
                    CODINGS.get(kinds[kind]).writer.write(value, out);
                },
                in -> CODINGS.get(kinds[in.get()]).reader.read(in));
    }

    private static Coding ofEnum(Class<?> type) {
        Object[] constants = type.getEnumConstants();
        return new Coding(
                (value, out) -> out.write(Arrays.asList(constants).indexOf(value)), in -> constants[in.get()]);
    }

    private static Coding ofSimple(Class<?> type) {
        return switch (type.getTypeName()) {
            case "boolean", "java.lang.Boolean" ->
                new Coding((value, out) -> out.writeBoolean((Boolean) value), in -> in.get() != 0);
            case "int", "java.lang.Integer" ->
                new Coding((value, out) -> out.writeInt((Integer) value), ByteBuffer::getInt);
            case "long", "java.lang.Long" ->
                new Coding((value, out) -> out.writeLong((Long) value), ByteBuffer::getLong);
            case "double", "java.lang.Double" ->
                new Coding((value, out) -> out.writeDouble((Double) value), ByteBuffer::getDouble);
            case "float" -> new Coding((value, out) -> out.writeFloat((Float) value), ByteBuffer::getFloat);
            case "java.util.OptionalInt" ->
                new Coding(
                        (value, out) -> ofList(of(int.class))
                                .writer
                                .write(((OptionalInt) value).stream().boxed().toList(), out),
                        in -> in.getInt() == 0 ? OptionalInt.empty() : OptionalInt.of(in.getInt()));
            case "java.util.OptionalDouble" ->
                new Coding(
                        (value, out) -> ofList(of(double.class))
                                .writer
                                .write(((OptionalDouble) value).stream().boxed().toList(), out),
                        in -> in.getInt() == 0 ? OptionalDouble.empty() : OptionalDouble.of(in.getDouble()));
            case "java.lang.String" -> new Coding(MessageCodec::writeText, PlainDataCodec::readText);
            case "java.nio.file.Path" ->
                new Coding(MessageCodec::writeText, in -> Path.of(PlainDataCodec.readText(in)));
            case "byte[]" ->
                new Coding((value, out) -> PlainDataCodec.writeBytes((byte[]) value, out), PlainDataCodec::readBytes);
            case "float[]" -> new Coding(MessageCodec::writeFloats, MessageCodec::readFloats);
            case "java.lang.Object" -> new Coding(PlainDataCodec::write, PlainDataCodec::read);
            default -> throw new IllegalArgumentException(type + " cannot be part of a message");
        };
    }

    private static void writeText(Object value, DataOutputStream out) throws IOException {
        PlainDataCodec.writeText(value.toString(), out);
    }

    private static void writeFloats(Object value, DataOutputStream out) throws IOException {
        float[] samples = (float[]) value;
        ByteBuffer bytes = ByteBuffer.allocate(samples.length * Float.BYTES);
        bytes.asFloatBuffer().put(samples);
        PlainDataCodec.writeBytes(bytes.array(), out);
    }

    private static float[] readFloats(ByteBuffer in) {
        ByteBuffer bytes = ByteBuffer.wrap(PlainDataCodec.readBytes(in));
        float[] samples = new float[bytes.remaining() / Float.BYTES];
        bytes.asFloatBuffer().get(samples);
        return samples;
    }
}
