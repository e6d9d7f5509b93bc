package org.indexwerk.publication.desk;

import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Addresses with users' text in them. */
final class Links {
    private Links() {}

    /** Each of {@code segments} stays one segment, whatever it holds. */
    static String desk(Object... segments) {
        StringBuilder path = new StringBuilder("/desk");
        for (Object segment : segments) {
            checkSegment(segment.toString());
            path.append('/').append(Words.encoded(segment.toString()));
        }
        return path.toString();
    }

    /** An empty segment, or one of dots, would lead to another route. */
    static void checkSegment(String text) {
        if (text.matches("\\.{0,2}")) {
            throw new Refusal(400, "A name is missing, or is only dots. Fill in each field that the form asks for.");
        }
    }

    /** Adds a parameter, unless it is null or empty. */
    static String with(String address, String name, @Nullable Object value) {
        return value == null || value.toString().isEmpty()
                ? address
                : address + (address.contains("?") ? "&" : "?") + name + "=" + Words.encoded(value.toString());
    }
}
