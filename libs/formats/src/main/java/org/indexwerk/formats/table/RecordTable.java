package org.indexwerk.formats.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A table with fixed columns, such as a book's instruments or actions. */
public final class RecordTable extends Table {
    private final Map<Field, Heading> headingsByField;
    private final List<Field> required;

    private RecordTable(Sample sample, int at, Fields fields, Hints hints, Findings findings) {
        super(sample, Header.of(sample.lines, at + 1, sample.lines.get(at), line -> true), hints, findings);
        this.required = fields.required();
        this.headingsByField = fields.assign(headings(), hints);
        hints.columns().keySet().forEach(this::stated);
        reportOtherColumns(fields);
        findings.detected(
                "columns",
                headingsByField.entrySet().stream()
                        .map(entry -> entry.getKey().label() + " = "
                                + entry.getValue().name())
                        .collect(Collectors.joining(", ")));
    }

    /** The columns that a kind of table must have, and those that it may have. */
    public record Fields(List<Field> required, List<Field> optional) {
        List<Field> all() {
            return Stream.concat(required.stream(), optional.stream()).toList();
        }

        /** In the list of instruments, the instrument's column is called {@code id}. */
        String labelOf(Field field) {
            return required.equals(List.of(Field.INSTRUMENT)) && field == Field.INSTRUMENT
                    ? Field.ID.label()
                    : field.label();
        }

        Map<Field, Heading> assign(List<Heading> headings, Hints hints) {
            Map<Field, Heading> assigned = new EnumMap<>(Field.class);
            for (Field field : all()) {
                int best = Integer.MAX_VALUE;
                Heading chosen = null;
                for (Heading heading : headings) {
                    int rank = assigned.containsValue(heading) ? -1 : rank(heading, field, hints);
                    if (rank >= 0 && rank < best) {
                        best = rank;
                        chosen = heading;
                    }
                }
                if (chosen != null) {
                    assigned.put(field, chosen);
                }
            }
            return assigned;
        }

        private int rank(Heading heading, Field field, Hints hints) {
            boolean id = !labelOf(field).equals(field.label());
            String setting =
                    hints.columns().getOrDefault(field, id ? hints.columns().get(Field.ID) : null);
            if (setting != null) {
                return Heading.answersTo(setting, heading.index(), List.of(heading.name())) ? 0 : -1;
            }
            if (field == Field.INSTRUMENT && heading.key().equals("name")) {
                return -1;
            }
            if (id && heading.key().equals("id")) {
                return 0;
            }
            return heading.is(field) ? heading.rank(field) + 1 : -1;
        }
    }

    public static RecordTable open(Source source, Fields fields, Hints hints, Findings findings) {
        Sample sample = sample(source, hints, findings);
        return new RecordTable(sample, headerAt(sample, fields, hints), fields, hints, findings);
    }

    private static int headerAt(Sample sample, Fields fields, Hints hints) {
        int bestAt = 0;
        int bestScore = -1;
        Set<Field> found = Set.of();
        // Past a header that has all it needs, only the next few rows can be a better one.
        for (int at = 0; at < sample.lines.size() && (bestScore < 100 || at < bestAt + 20); at++) {
            List<Heading> headings = new ArrayList<>();
            for (String cell : sample.lines.get(at).cells) {
                headings.add(new Heading(headings.size(), cell, List.of(), Heading.Content.NOTHING, ""));
            }
            Set<Field> assigned = fields.assign(headings, hints).keySet();
            int score = assigned.size() + (assigned.containsAll(fields.required()) ? 100 : 0);
            if (score > bestScore && sample.lines.get(at).dates.isEmpty()) {
                bestAt = at;
                bestScore = score;
                found = assigned;
            }
        }
        Sample.Line best = sample.lines.get(bestAt);
        for (Field field : fields.required()) {
            if (!found.contains(field)) {
                String label = fields.labelOf(field);
                throw new Refusal(
                        best.number,
                        "The column '" + label + "' is missing; the header reads " + Words.quote(best.cells) + ". "
                                + Words.nearest(label, best.cells)
                                        .map(near -> "If " + Words.quote(near) + " is meant, rename it.")
                                        .orElse("Add it, unless it has another name. "
                                                + hints.offer("columns: {" + label + ": HEADING}")));
            }
        }
        return bestAt;
    }

    /** A misspelt optional column would silently fall back to its default. */
    private void reportOtherColumns(Fields fields) {
        List<String> ignored = new ArrayList<>();
        for (Heading heading : headings()) {
            if (headingsByField.containsValue(heading)
                    || heading.name().isEmpty()
                    || heading.key().startsWith("unnamed")) {
                continue;
            }
            ignored.add(heading.name());
            for (Field field : fields.all()) {
                Heading taken = headingsByField.get(field);
                String key = Words.key(field.label());
                if (taken != null
                        && Words.key(taken.name()).equals(Words.key(heading.name()))
                        && !hints.columns().containsKey(field)) {
                    throw new Refusal(
                            headerLine(),
                            "The header is ambiguous: it has " + heading.describe() + " twice. Remove or rename one.");
                }
                if (taken == null
                        && key.length() >= 5
                        && !heading.isKnown()
                        && Words.distance(heading.key(), key) <= key.length() / 9 + 1) {
                    findings.error(
                            headerLine(),
                            Words.quote(heading.name()) + " is no column of this file. Did you mean '" + field.label()
                                    + "'?");
                } else if (taken == null && seemsToHold(heading, field)) {
                    findings.error(
                            headerLine(),
                            "The table has no column '" + field.label() + "', but " + heading.describe()
                                    + " may be meant. If it is not, add an empty column '" + field.label() + "'. "
                                    + hints.offer(
                                            "columns: {" + field.label() + ": " + Hints.quoted(heading.name()) + "}"));
                }
            }
        }
        if (!ignored.isEmpty()) {
            findings.note(
                    headerLine(), "These columns mean nothing here, and are ignored: " + Words.quote(ignored) + ".");
        }
    }

    /** Without these columns every row would count as confirmed, or as in another currency. */
    private static boolean seemsToHold(Heading heading, Field field) {
        String key = Words.key(heading.name());
        if (field == Field.STATUS) {
            return key.endsWith("status")
                    || Set.of("cancelled", "canceled", "confirmed").contains(key);
        }
        boolean named = Stream.of("currency", "ccy", "wahrung", "waehrung", "devise", "divisa", "valuta", "moneda")
                .anyMatch(key::contains);
        return field == Field.CURRENCY && named && !heading.example().isEmpty();
    }

    public @Nullable Heading heading(Field field) {
        return headingsByField.get(field);
    }

    @Override
    boolean isData(Row row) {
        List<String> cells = row.texts();
        if (Sample.isBlank(cells) || header.isRepeatedBy(cells)) {
            return false;
        }
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        String first = filled.get(0);
        int firstAt = cells.indexOf(first);
        boolean hasWords = first.contains(" ") || first.endsWith(":") || first.startsWith("#");
        boolean remark;
        if (isSum(row, first)) {
            remark = true;
        } else if (filled.size() == 1) {
            boolean mayBeId = required.size() == 1 && firstAt == indexOf(required.get(0));
            remark = mayBeId
                    ? hasWords && (Strays.isRemark(first) || strays.isAfterBlank())
                    : hasWords || strays.isAfterBlank();
        } else {
            // A sentence with commas spreads over cells. A name or a note in the first column is no such sentence.
            boolean freeText = firstAt == indexOf(Field.NAME)
                    || firstAt == indexOf(Field.NOTE)
                    || firstAt == indexOf(Field.SECTOR)
                    || headingsByField.values().stream().noneMatch(heading -> heading.index() == firstAt);
            boolean complete = required.stream().noneMatch(field -> row.isEmpty(indexOf(field)));
            remark = first.startsWith("# ")
                    || (hasWords
                            && Strays.isRemark(first)
                            && !new DateText().parse(first)
                            && !(freeText && complete)
                            && (first.contains(":")
                                    || !complete
                                    || strays.isAfterBlank()
                                    || row.count != headings().size()));
        }
        if (remark && filled.size() == 1 && Strays.isRowInOneCell(first)) {
            findings.error(
                    row.line,
                    Words.quote(first) + " seems to be a whole row in one cell. Part its cells as in the other rows,"
                            + " or begin it with # if it is a remark.");
        } else if (remark) {
            strays.pass(row.line, cells);
        }
        return !remark;
    }

    /** TOTAL may be a ticker, but then its row has more of what the table needs. */
    private boolean isSum(Row row, String first) {
        return required.size() > 2
                && Strays.isSummary(first)
                && required.stream()
                                .filter(field -> !row.isEmpty(indexOf(field)))
                                .count()
                        <= 1;
    }

    private int indexOf(Field field) {
        Heading heading = headingsByField.get(field);
        return heading == null ? -1 : heading.index();
    }

    @Override
    boolean isTyped() {
        return true;
    }

    /** Whether a cell says that there is no value. */
    public static boolean isNoValue(String text) {
        return NumberText.isNoValue(text);
    }
}
