package org.indexwerk.publication.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import org.indexwerk.contracts.Messages;

/** Parts of results that are stored as they travel, in the JSON of the {@code results} stream. */
public final class StoredJson {
    private StoredJson() {}

    public static String write(Object value) {
        try {
            return Messages.json().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            return Messages.json().readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
