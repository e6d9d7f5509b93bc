package org.indexwerk.marketdata.corrections;

import java.util.List;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.marketdata.journal.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One fact of a correction, in words.
 *
 * @param before none if it is new
 * @param after none if it is withdrawn
 * @param acceptedIn the batch that brought the old version; none for a live tick's first
 */
public record FactChange(
        String kind,
        String id,
        String date,
        String detail,
        @Nullable String before,
        @Nullable String after,
        @Nullable Long acceptedIn) {

    static FactChange of(FactKey key, @Nullable Object before, @Nullable Object after, @Nullable Long acceptedIn) {
        return of(key, before, after, acceptedIn, new FieldTexts(List.of()));
    }

    static FactChange of(
            FactKey key, @Nullable Object before, @Nullable Object after, @Nullable Long acceptedIn, FieldTexts texts) {
        return new FactChange(
                key.kind().label(),
                key.id(),
                key.date(),
                key.detail(),
                before == null ? null : Wording.value(before, texts),
                after == null ? null : Wording.value(after, texts),
                acceptedIn);
    }
}
