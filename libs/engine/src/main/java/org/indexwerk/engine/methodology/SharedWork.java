package org.indexwerk.engine.methodology;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What several indices have in common, so that it is worked out once. It is for one set of facts. */
public final class SharedWork {
    private final Map<Object, Object> results = new ConcurrentHashMap<>();

    /** {@code question} must hold all that the result depends on, besides the facts. */
    public <T> T resultOf(Object question, Class<T> type, Supplier<T> work) {
        Object result = results.get(List.of(type, question));
        if (result == null) {
            result = work.get();
            results.put(List.of(type, question), result);
        }
        return type.cast(result);
    }
}
