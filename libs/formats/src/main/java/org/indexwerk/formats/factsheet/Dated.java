package org.indexwerk.formats.factsheet;

import org.indexwerk.engine.levels.Event;

/** A line of a list of events or announcements. */
public record Dated(String date, String title, String text) {
    public static Dated of(Event event) {
        String title = Words.title(event.kind().label());
        return new Dated(
                Words.date(event.date()),
                event.instrument().isEmpty() ? title : title + " · " + event.instrument(),
                event.detail());
    }
}
