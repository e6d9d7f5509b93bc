package org.indexwerk.engine.definition;

import java.util.List;
import org.indexwerk.engine.InvalidValueException;

/** Where an index takes its calculation days from. */
public sealed interface CalendarChoice {
    /** Monday to Friday. */
    record Weekdays() implements CalendarChoice {}

    /** The days on which all fixed members, or the underlying, trade. */
    record Inputs() implements CalendarChoice {}

    /** The days on which all of these calendars are open. */
    record Named(List<String> names) implements CalendarChoice {
        public Named {
            InvalidValueException.require(!names.isEmpty(), "calendar", "The list of calendars is empty. Name one.");
            names = List.copyOf(names);
        }
    }
}
