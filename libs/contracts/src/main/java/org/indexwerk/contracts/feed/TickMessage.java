package org.indexwerk.contracts.feed;

import java.math.BigDecimal;
import java.util.List;

/** Live ticks, which count from when they arrive. {@code sequence} is the first one's number within its source. */
public record TickMessage(String source, long sequence, List<Tick> ticks) {
    /** One price. */
    public record Tick(String instrument, BigDecimal price) {}
}
