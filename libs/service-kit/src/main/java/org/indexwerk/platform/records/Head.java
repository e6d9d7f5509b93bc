package org.indexwerk.platform.records;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.platform.problems.Refusal;

/** A link of the chain. Kept outside the database, it is an anchor: it vouches for every link up to it. */
public record Head(long number, String hash) {
    private static final Pattern TEXT = Pattern.compile("([1-9]\\d{0,17}):([0-9a-f]{64})");

    static Head parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new Refusal(
                    400, "An anchor is a link's number, a colon and its 64 hex digits, as a head gives them.");
        }
        return new Head(Long.parseLong(parts.group(1)), parts.group(2));
    }

    @Override
    public String toString() {
        return number + ":" + hash;
    }
}
