package twiddle.data;

import clojure.lang.IFn;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A user's function found among plain data, made to take and give plain data whichever language it is in. */
public final class Functions {
    private Functions() {}

    @SuppressWarnings("unchecked")
    public static Optional<Function<Object, @Nullable Object>> of(Object value) {
        if (value instanceof Function<?, ?> java) return Optional.of((Function<Object, @Nullable Object>) java);
        if (!(value instanceof IFn clojure)) return Optional.empty();
        return Optional.of(argument -> ClojureData.toPlain(clojure.invoke(ClojureData.toClojure(argument))));
    }
}
