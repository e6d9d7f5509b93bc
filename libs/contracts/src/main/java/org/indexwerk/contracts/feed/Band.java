package org.indexwerk.contracts.feed;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How far, in percent, a tick may lie from the last price without being held. It is absent if the band is off. */
public record Band(String instrument, @Nullable Double percent, String setBy, Instant setAt) {}
