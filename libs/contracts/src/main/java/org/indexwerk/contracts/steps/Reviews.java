package org.indexwerk.contracts.steps;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.indexwerk.engine.review.Review;

/**
 * The entry of the {@code reviews} stream for one batch of facts. An empty one reports progress.
 *
 * @param changed each in place of any earlier outcome with the same index and dates
 */
public record Reviews(long batch, List<Outcome> changed) {
    public Reviews {
        changed = List.copyOf(changed);
    }

    /**
     * A review as the facts so far give it.
     *
     * @param awaited the candidates that still owe their close of the selection day
     */
    public record Outcome(Review review, List<String> awaited) {
        public Outcome {
            awaited = List.copyOf(awaited);
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Reviews read(PooledReviews message) {
        return message.unpooled();
    }

    @JsonValue
    PooledReviews written() {
        return PooledReviews.of(this);
    }
}
