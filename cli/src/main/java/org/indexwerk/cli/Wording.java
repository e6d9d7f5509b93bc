package org.indexwerk.cli;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Iterator;
import java.util.StringJoiner;

/** Counts and lists in plain English. */
public final class Wording {
    private Wording() {}

    /** "1 day", "2 days". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** "A, B and 3 more". */
    public static String firstOf(Collection<?> items, int most) {
        StringJoiner listed = new StringJoiner(", ");
        Iterator<?> rest = items.iterator();
        for (int i = 0; i < most && rest.hasNext(); i++) {
            listed.add(String.valueOf(rest.next()));
        }
        return rest.hasNext() ? listed + " and " + (items.size() - most) + " more" : listed.toString();
    }

    /** One date, or "2024-01-02 to 2024-03-28". */
    public static String span(LocalDate first, LocalDate last) {
        return first.equals(last) ? first.toString() : first + " to " + last;
    }

    /** As one word of a command that a user may paste into a shell. */
    public static String shellWord(String text) {
        return text.matches("[\\w./:=@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
