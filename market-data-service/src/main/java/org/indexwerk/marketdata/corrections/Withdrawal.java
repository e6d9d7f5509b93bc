package org.indexwerk.marketdata.corrections;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.indexwerk.contracts.Messages;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A fact that a request asks to withdraw.
 *
 * @param detail needed only where kind, id and date fit several facts
 */
record Withdrawal(
        FactKind kind, String id, String date, @Nullable String detail, Place place) {
    static final String FIELD = "withdraw";

    private static final List<String> FIELDS = List.of("kind", "id", "date", "detail");

    /** Those of a JSON body that has been read as rows, and so is an object. */
    static List<Withdrawal> read(byte[] body) {
        JsonNode list;
        try {
            list = Messages.json().readTree(body).path(FIELD);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Problem> problems = new ArrayList<>();
        if (!list.isMissingNode() && !list.isArray()) {
            problems.add(
                    new Problem(FIELD, 0, "This must be a list of objects with " + String.join(", ", FIELDS) + "."));
        }
        List<Withdrawal> all = new ArrayList<>();
        for (int i = 0; list.isArray() && i < list.size(); i++) {
            Place place = new Place(FIELD + "[" + i + "]", 0);
            try {
                all.add(of(list.get(i), place));
            } catch (IllegalArgumentException e) {
                problems.add(new Problem(place, Objects.requireNonNull(e.getMessage())));
            }
        }
        if (!problems.isEmpty()) {
            throw new BookException(problems);
        }
        return all;
    }

    private static Withdrawal of(JsonNode row, Place place) {
        for (Map.Entry<String, JsonNode> field : row.properties()) {
            if (!FIELDS.contains(field.getKey()) || field.getValue().isContainerNode()) {
                throw new IllegalArgumentException(
                        "'" + field.getKey() + "' is none of the texts " + String.join(", ", FIELDS) + ".");
            }
        }
        if (!row.hasNonNull("kind") || !row.hasNonNull("id")) {
            throw new IllegalArgumentException("Name the fact with 'kind', 'id' and, if it has one, 'date'.");
        }
        String name = row.get("kind").asText();
        FactKind kind = FactKind.named(name).orElseThrow(() -> new IllegalArgumentException(FactKind.unknown(name)));
        return new Withdrawal(
                kind,
                row.get("id").asText(),
                dateOf(kind, row.path("date").asText("")),
                row.path("detail").asText(null),
                place);
    }

    /** As a {@link FactKey} spells it. */
    static String dateOf(FactKind kind, String written) {
        try {
            if (kind == FactKind.TICK) {
                return TickSeries.instant(TickSeries.epochNanos(
                                OffsetDateTime.parse(written).toInstant()))
                        .toString();
            }
            boolean mayHaveNone = kind == FactKind.INSTRUMENT || kind == FactKind.WITHHOLDING || kind == FactKind.CHECK;
            return written.isEmpty() && mayHaveNone
                    ? ""
                    : LocalDate.parse(written).toString();
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    "'date' must be "
                            + (kind == FactKind.TICK
                                    ? "a time such as 2024-03-28T14:30:00Z."
                                    : "a date such as 2024-03-28."),
                    e);
        }
    }

    /** The one among {@code accepted} that it names. Otherwise it adds a problem. */
    Optional<FactKey> among(Collection<FactKey> accepted, List<Problem> problems) {
        List<FactKey> ofDate =
                accepted.stream().filter(key -> key.date().equals(date)).toList();
        List<FactKey> named = ofDate.stream()
                .filter(key -> detail == null || key.detail().equals(detail))
                .toList();
        if (named.size() == 1) {
            return Optional.of(named.get(0));
        }
        String fact = new FactKey(kind, id, date, "").toString();
        problems.add(new Problem(
                place,
                ofDate.isEmpty()
                        ? "There is no " + fact + " to withdraw. Check the id and the date."
                        : "Say which " + fact + " is meant, with one of these as 'detail': "
                                + ofDate.stream()
                                        .map(key -> "'" + key.detail() + "'")
                                        .collect(Collectors.joining(", ")) + "."));
        return Optional.empty();
    }
}
