package org.indexwerk.marketdata.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import java.io.UncheckedIOException;
import org.indexwerk.contracts.Messages;

/** JSON as text: in columns, and in messages. */
public final class JsonText {
    private JsonText() {}

    public static String of(Object value) {
        try {
            return Messages.json().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T read(String json, TypeReference<T> type) {
        try {
            return Messages.json().readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What is wrong with a body, without the parser's remarks on its own settings. */
    public static String fault(JsonProcessingException problem) {
        String cause = String.valueOf(problem.getOriginalMessage())
                .replaceFirst("(?s)( \\([^(]*\\[Source|: enable `| \\(not recognized|, from `).*", "");
        return "This is not valid JSON: " + cause;
    }
}
