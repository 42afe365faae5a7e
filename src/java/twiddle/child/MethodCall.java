package twiddle.child;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twiddle.ffm.Native;

/**
 * A call of an interface's method as a message, so that an object in a child can stand behind that interface in the
 * parent. The method's declared types decide how its arguments and its result travel, as in {@link MessageCodec}.
 */
public record MethodCall(String type, String method, List<byte[]> arguments) {
    private static final ClassValue<Map<String, Method>> METHODS = new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
            Map<String, Method> byName =
                    Arrays.stream(type.getMethods()).collect(Collectors.toMap(Method::getName, method -> method));
            byName.values().forEach(method -> method.setAccessible(true));
            return byName;
        }
    };

    /** An object whose abstract methods are sent, and answered with the bytes that {@link #applyTo} gave. */
    public static <T> T proxy(Class<T> type, Function<MethodCall, byte[]> send) {
        InvocationHandler handler = (self, method, given) -> {
            if (method.getDeclaringClass() == Object.class) return method.invoke(send, given);
            if (method.isDefault()) return InvocationHandler.invokeDefault(self, method, given);
            Type[] types = method.getGenericParameterTypes();
            List<byte[]> arguments = IntStream.range(0, types.length)
                    .mapToObj(i -> MessageCodec.ofDeclared(types[i]).toBytes(given[i]))
                    .toList();
            byte[] result = send.apply(new MethodCall(type.getName(), method.getName(), arguments));
            return method.getReturnType() == void.class
                    ? null
                    : MessageCodec.ofDeclared(method.getGenericReturnType()).fromBytes(result);
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    public boolean isFor(Class<?> wanted) {
        return type.equals(wanted.getName());
    }

    /** Makes the call, and throws what the method throws. */
    public byte[] applyTo(Class<?> declaring, Object target) {
        Method found = Objects.requireNonNull(METHODS.get(declaring).get(method));
        Type[] types = found.getGenericParameterTypes();
        Object[] values = new Object[types.length];
        Arrays.setAll(values, i -> MessageCodec.ofDeclared(types[i]).fromBytes(arguments.get(i)));
        try {
            Object result = found.invoke(target, values);
            return result == null
                    ? new byte[0]
                    : MessageCodec.ofDeclared(found.getGenericReturnType()).toBytes(result);
        } catch (ReflectiveOperationException e) {
            throw Native.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
