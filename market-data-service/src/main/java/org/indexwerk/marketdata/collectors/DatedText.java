package org.indexwerk.marketdata.collectors;

import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.indexwerk.platform.problems.Refusal;

/** A name or a URL with dates in it, written {@code {date}}, {@code {date:yyyyMMdd}} or {@code {date-30}}. */
record DatedText(String text) {
    private static final Pattern DATE =
            Pattern.compile("\\{date(?:-(\\d{1,4}))?(?::((?:yyyy|yy|MM|dd|[-_./]){1,12}))?}");
    private static final int MOST_STARS = 4;

    DatedText {
        String rest = DATE.matcher(text).replaceAll("");
        if (rest.contains("{") || rest.contains("}")) {
            throw new Refusal(
                    400,
                    "Braces hold a date. Write it like {date}, {date:yyyyMMdd} or, for 30 days earlier, {date-30}.");
        }
    }

    boolean hasDate() {
        return text.contains("{");
    }

    String on(LocalDate day) {
        return DATE.matcher(text).replaceAll(found -> {
            LocalDate date = day.minusDays(found.group(1) == null ? 0 : Integer.parseInt(found.group(1)));
            return formOf(found)
                    .replace("yyyy", date.toString().substring(0, 4))
                    .replace("yy", date.toString().substring(2, 4))
                    .replace("MM", date.toString().substring(5, 7))
                    .replace("dd", date.toString().substring(8));
        });
    }

    /** For the names in a folder, in any letter case: a date stands for every date, and a star for any text. */
    Predicate<String> asPattern() {
        if (text.chars().filter(c -> c == '*').count() > MOST_STARS) {
            throw new Refusal(400, "A file's pattern may have " + MOST_STARS + " stars. Write a simpler one.");
        }
        String digits = DATE.matcher(text).replaceAll(found -> formOf(found).replaceAll("[yMd]", "{"));
        StringBuilder regex = new StringBuilder();
        digits.codePoints()
                .forEach(c -> regex.append(c == '*' ? ".*" : c == '{' ? "\\d" : Pattern.quote(Character.toString(c))));
        return Pattern.compile(regex.toString(), Pattern.CASE_INSENSITIVE).asMatchPredicate();
    }

    private static String formOf(MatchResult date) {
        return Objects.requireNonNullElse(date.group(2), "yyyy-MM-dd");
    }
}
