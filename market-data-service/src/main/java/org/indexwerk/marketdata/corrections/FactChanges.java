package org.indexwerk.marketdata.corrections;

import java.util.List;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.marketdata.journal.Wording;
import org.jspecify.annotations.Nullable;

/** Puts a changed fact into words. */
final class FactChanges {

    private FactChanges() {}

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
