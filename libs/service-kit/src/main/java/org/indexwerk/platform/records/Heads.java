package org.indexwerk.platform.records;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.platform.problems.Refusal;

/** Reads an anchor that a caller sends. */
final class Heads {

    private static final Pattern TEXT = Pattern.compile("([1-9]\\d{0,17}):([0-9a-f]{64})");

    private Heads() {}

    static Head parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new Refusal(
                    400, "An anchor is a link's number, a colon and its 64 hex digits, as a head gives them.");
        }
        return new Head(Long.parseLong(parts.group(1)), parts.group(2));
    }
}
