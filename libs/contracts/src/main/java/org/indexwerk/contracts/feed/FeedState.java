package org.indexwerk.contracts.feed;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The state of the live feed as a whole, the newest clock mark, and when a feed was last heard. */
public record FeedState(
        String state, Instant mark, @Nullable Instant lastHeard) {}
