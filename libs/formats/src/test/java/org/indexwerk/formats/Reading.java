package org.indexwerk.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.Assertions;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;

/** Reads files that a test gives as pairs of a path and a text. */
final class Reading {
    private Reading() {}

    static Book book(String... pathsAndTexts) {
        return BookReader.readPart(files(pathsAndTexts));
    }

    static Book upload(Facts accepted, String... pathsAndTexts) {
        return BookReader.readPart(files(pathsAndTexts), accepted, List.of());
    }

    /** The definition of an index of A alone. */
    static String basket(String returns) {
        return "id: I\ncurrency: USD\nstart: {date: 2024-03-13, level: 100}\nbasket: {weights: {A: 100%}, returns: "
                + returns + "}\n";
    }

    private static Map<String, byte[]> files(String... pathsAndTexts) {
        Map<String, byte[]> files = new TreeMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], pathsAndTexts[i + 1].getBytes(UTF_8));
        }
        return files;
    }

    static String refusal(String... pathsAndTexts) {
        BookException refusal = catchThrowableOfType(BookException.class, () -> book(pathsAndTexts));
        Assertions.assertThat(refusal).as("the refusal").isNotNull();
        return String.valueOf(refusal.getMessage());
    }

    /** Every value as {@code id date value}, by id and date. */
    static List<String> lines(Map<String, Series> byId) {
        List<String> lines = new ArrayList<>();
        new TreeMap<>(byId).forEach((id, series) -> {
            for (int i = 0; i < series.size(); i++) {
                lines.add(id + " " + series.dateAt(i) + " " + Numbers.text(series.valueAt(i)));
            }
        });
        return lines;
    }

    static String notes(Book book) {
        return String.join("\n", book.notes().stream().map(Problem::toString).toList());
    }
}
