package org.indexwerk.engine.methodology;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What several indices have in common, so that it is worked out once. It is for one set of facts. */
public final class SharedWork {
    private final Map<Object, Object> results = new ConcurrentHashMap<>();
    private final Map<Object, Object> inherited;

    public SharedWork() {
        this(Map.of());
    }

    private SharedWork(Map<Object, Object> inherited) {
        this.inherited = inherited;
    }

    /** For the next of many runs. What that one does not ask for is not handed on again, so nothing piles up. */
    public SharedWork handedOn() {
        return new SharedWork(results);
    }

    /** {@code question} must hold all that the result depends on, besides the facts. */
    public <T> T resultOf(Object question, Class<T> type, Supplier<T> work) {
        List<Object> key = List.of(type, question);
        Object result = results.get(key);
        if (result == null) {
            result = Objects.requireNonNullElseGet(inherited.get(key), work);
            results.put(key, result);
        }
        return type.cast(result);
    }
}
