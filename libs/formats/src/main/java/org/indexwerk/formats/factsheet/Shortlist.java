package org.indexwerk.formats.factsheet;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The first items of a list, such as of what a day waits for, and the number of the others. */
public record Shortlist(List<String> first, int more) {
    private static final Pattern MORE = Pattern.compile("and (\\d{1,9}) more");

    /** {@code items} may be the {@link #items()} of another, whose count is then kept. */
    public static Shortlist of(List<String> items, int most) {
        Matcher count = MORE.matcher(items.isEmpty() ? "" : items.get(items.size() - 1));
        boolean shortened = count.matches();
        int named = items.size() - (shortened ? 1 : 0);
        List<String> first = List.copyOf(items.subList(0, Math.min(most, named)));
        return new Shortlist(first, named - first.size() + (shortened ? Integer.parseInt(count.group(1)) : 0));
    }

    /** The count is the last item, unless it is zero. */
    public List<String> items() {
        return more == 0
                ? first
                : Stream.concat(first.stream(), Stream.of("and " + more + " more"))
                        .toList();
    }

    /** As part of a sentence. */
    public String words() {
        return more == 0 ? Words.list(first) : String.join(", ", first) + " and " + more + " more";
    }
}
