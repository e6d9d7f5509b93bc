package org.indexwerk.publication.fix;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** An intraday level, encoded once for all sessions. */
record IndexValue(String index, long epochSecond, Fields priceAndTime) {
    /** The same level, with the text that tells a vendor that the index's members are silent. */
    IndexValue markedStale() {
        return new IndexValue(index, epochSecond, new Fields().add(priceAndTime).add(Tag.TEXT, "stale"));
    }

    static IndexValue of(String index, long epochSecond, String level) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(epochSecond, 0, ZoneOffset.UTC);
        return new IndexValue(
                index,
                epochSecond,
                new Fields()
                        .add(Tag.MD_ENTRY_PX, level)
                        .add(Tag.MD_ENTRY_DATE, time.toLocalDate())
                        .add(Tag.MD_ENTRY_TIME, DateTimeFormatter.ISO_LOCAL_TIME.format(time)));
    }
}
