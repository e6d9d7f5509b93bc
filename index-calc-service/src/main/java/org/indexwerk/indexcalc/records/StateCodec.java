package org.indexwerk.indexcalc.records;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.indexwerk.contracts.Messages;
import org.indexwerk.engine.methodology.MethodState;
import org.indexwerk.engine.methods.Methodologies;
import org.indexwerk.engine.run.IndexState;
import org.jspecify.annotations.Nullable;

/**
 * An index's state as stored JSON. The methodology's part stands under the name of its record: a {@code FactorState}
 * under {@code factor}. So a new methodology needs nothing here, and renaming one of those records needs a migration.
 */
final class StateCodec {
    private StateCodec() {}

    static byte[] encode(IndexState state) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("lastClose", state.lastClose());
        json.put("throughNanos", state.throughNanos());
        json.put("terminated", state.terminated());
        json.put("warnedOf", state.warnedOf());
        json.put("decided", state.decided());
        json.put("ledger", state.ledger());
        MethodState method = state.method();
        if (method != null) {
            json.put(nameOf(method.getClass()), method);
        }
        return Messages.encode(json);
    }

    static IndexState decode(byte[] bytes) {
        ObjectNode json = Messages.decode(bytes, ObjectNode.class);
        MethodState method = Methodologies.ALL.stream()
                .filter(each -> json.hasNonNull(nameOf(each.state())))
                .<MethodState>map(each -> Messages.json().convertValue(json.get(nameOf(each.state())), each.state()))
                .findFirst()
                .orElse(null);
        IndexState run = Messages.json().convertValue(json, IndexState.class);
        return new IndexState(
                run.lastClose(),
                run.throughNanos(),
                run.terminated(),
                run.warnedOf(),
                method,
                run.decided(),
                run.ledger());
    }

    private static String nameOf(Class<?> state) {
        return state.getSimpleName().replaceFirst("State$", "").toLowerCase(Locale.ROOT);
    }
}
