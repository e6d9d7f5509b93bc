package org.indexwerk.engine.doubts;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.facts.FactRef;
import org.jspecify.annotations.Nullable;

/** An index gives no further level until a person has settled a doubt: its own, or one of an index that it is built on. */
public final class DoubtException extends CalculationException {
    private final transient @Nullable Doubt doubt;

    public DoubtException(Doubt doubt) {
        super(doubt.detail(), doubt.facts());
        this.doubt = doubt;
    }

    private DoubtException(String message, List<FactRef> facts, @Nullable Doubt doubt) {
        super(message, facts);
        this.doubt = doubt;
    }

    public static DoubtException ofInput(String innerIndex, LocalDate since) {
        return new DoubtException(
                "Its input, the index " + innerIndex + ", has no level from " + since + " on, because of a doubt.",
                List.of(),
                null);
    }

    /** Nothing if the doubt is that of an inner index. */
    public Optional<Doubt> doubt() {
        return Optional.ofNullable(doubt);
    }
}
