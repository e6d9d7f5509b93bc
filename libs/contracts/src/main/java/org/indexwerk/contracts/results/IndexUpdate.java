package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.indexwerk.engine.levels.Event;
import org.jspecify.annotations.Nullable;

/**
 * What is new about one index. A long history comes as several updates.
 *
 * @param epoch that of the replica which owns the index; an update from an older one than the last is rejected
 * @param definitionText the YAML, with the first update and whenever it changes
 * @param withdrawn dates that no longer have a close; should one return, it takes the next version
 * @param eventsReplacedFrom earlier updates' events from this date on no longer hold, unless they are sent again
 * @param outlook replaces the last one, where it is given
 * @param notices each is announced once, the first time that its key comes
 * @param chronicle replaces the last one, where it is given
 * @param failure why the index cannot go on; an update without one clears it
 */
public record IndexUpdate(
        String id,
        long epoch,
        @Nullable String definitionText,
        List<PublishedClose> closes,
        List<LocalDate> withdrawn,
        List<Composition> compositions,
        List<Event> events,
        @Nullable LocalDate eventsReplacedFrom,
        @Nullable Outlook outlook,
        List<Notice> notices,
        @Nullable Chronicle chronicle,
        @Nullable String failure) {

    public IndexUpdate {
        Objects.requireNonNull(id, "id");
        closes = List.copyOf(closes);
        withdrawn = List.copyOf(withdrawn);
        compositions = List.copyOf(compositions);
        events = List.copyOf(events);
        notices = List.copyOf(notices);
    }

    /** The same, with each composition replaced in turn. */
    IndexUpdate withCompositions(UnaryOperator<Composition> replace) {
        List<Composition> replaced = compositions.stream().map(replace).toList();
        return new IndexUpdate(
                id,
                epoch,
                definitionText,
                closes,
                withdrawn,
                replaced,
                events,
                eventsReplacedFrom,
                outlook,
                notices,
                chronicle,
                failure);
    }
}
