package org.indexwerk.marketdata.uploads;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.indexwerk.contracts.Messages;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.marketdata.api.JsonText;
import org.jspecify.annotations.Nullable;

/** Turns JSON rows into the files of a book, so that the one reader checks both forms alike. */
public final class JsonRows {
    private static final String BODY = "the JSON";
    private static final Pattern PLACE = Pattern.compile("([\\w./-]+\\.csv), line (\\d{1,9})");
    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]{0,99}");
    private static final Pattern INNER_CAPITAL = Pattern.compile("(?<=[a-z])(?=[A-Z])");

    private static final int MOST_PROBLEMS = 10_000;
    private static final int ROWS_A_RESERVATION = 4_096;
    /** The note of where a row stood in the JSON. */
    private static final int BYTES_A_PLACE = 200;

    private final JsonParser json;
    private final @Nullable String otherField;
    private final Map<String, WrittenFile> files = new TreeMap<>();
    private final List<Problem> problems = new ArrayList<>();
    private int rowCount;
    private long characters;

    /** A file in the making, and for each line that starts a row, the place of that row in the JSON. */
    private static final class WrittenFile {
        final StringBuilder text = new StringBuilder();
        final NavigableMap<Integer, Place> places = new TreeMap<>();
        int lines;

        void add(String content, Place place) {
            places.put(lines + 1, place);
            text.append(content).append('\n');
            lines += (int) Math.max(1, content.lines().count());
        }
    }

    private JsonRows(JsonParser json, @Nullable String otherField) {
        this.json = json;
        this.otherField = otherField;
    }

    /** Rows by kind, from an object that has one more field, which is not read here. */
    public static Upload readBeside(byte[] body, String otherField) {
        return read(body, null, otherField);
    }

    /** With a kind, the body is one row or a list of rows. Without, it is an object that has those by kind. */
    static Upload read(byte[] body, @Nullable RowKind kind) {
        return read(body, kind, null);
    }

    private static Upload read(byte[] body, @Nullable RowKind kind, @Nullable String otherField) {
        try (JsonParser json = Messages.json().createParser(body)) {
            JsonRows rows = new JsonRows(json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION), otherField);
            json.nextToken();
            if (kind == null) {
                rows.readKinds();
            } else {
                rows.readRows(kind);
            }
            if (json.nextToken() != null) {
                rows.report(new Problem(rows.here(BODY), "More follows the first value. Put the rows in one list."));
            }
            rows.reserveMemory();
            return rows.upload();
        } catch (Refusal tooLarge) {
            throw Upload.unreadable(BODY, tooLarge.reason());
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            throw new BookException(List.of(new Problem(BODY, line, JsonText.fault(e))));
        } catch (IOException e) {
            throw Upload.unreadable(BODY, "This is not JSON in UTF-8.");
        }
    }

    private void readKinds() throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw Upload.unreadable(
                    BODY, "Send an object with a list of rows for each kind, such as {\"prices\": [...]}.");
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Optional<RowKind> kind = RowKind.named(name);
            json.nextToken();
            if (kind.isPresent()) {
                readRows(kind.get());
            } else if (name.equals(otherField)) {
                json.skipChildren();
            } else {
                report(new Problem(here(BODY), RowKind.unknown(name)));
                json.skipChildren();
            }
        }
    }

    private void readRows(RowKind kind) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            readRow(kind, 0);
            return;
        }
        for (int position = 0; json.nextToken() != JsonToken.END_ARRAY; position++) {
            readRow(kind, position);
        }
    }

    private void readRow(RowKind kind, int position) throws IOException {
        if (++rowCount % ROWS_A_RESERVATION == 0) {
            reserveMemory();
        }
        Place place = here(kind.label() + "[" + position + "]");
        if (kind == RowKind.DEFINITIONS && json.currentToken() == JsonToken.VALUE_STRING) {
            file(kind.pathOf(position + ".yaml")).add(json.getText(), place);
        } else if (json.currentToken() != JsonToken.START_OBJECT) {
            report(new Problem(place, "This is no row. Write a JSON object."));
            json.skipChildren();
        } else if (kind == RowKind.DEFINITIONS) {
            JsonNode definition = json.readValueAsTree();
            file(kind.pathOf(position + ".yaml")).add(definition.toPrettyString(), place);
        } else {
            int problemsBefore = problems.size();
            Map<String, String> cells = cells(kind, place);
            if (problems.size() == problemsBefore) {
                write(kind, cells, place);
            }
        }
    }

    private Map<String, String> cells(RowKind kind, Place place) throws IOException {
        List<String> fields = kind.fields();
        Map<String, String> cells = new HashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            String column = fields.contains(name)
                    ? name
                    : INNER_CAPITAL.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
            if (!fields.contains(column)) {
                report(new Problem(place, "'" + name + "' is none of the fields " + String.join(", ", fields) + "."));
            } else if (!value.isScalarValue()) {
                report(new Problem(place, "'" + name + "' must be a text or a number."));
            } else if (value != JsonToken.VALUE_NULL && !json.getText().isBlank()) {
                cells.put(column, json.getText().strip());
                characters += json.getTextLength() + ",\"\"".length();
            }
            json.skipChildren();
        }
        for (String field : kind.required()) {
            if (!cells.containsKey(field)) {
                report(new Problem(place, "'" + field + "' is missing. Add it, or leave the row out."));
            }
        }
        return cells;
    }

    private void write(RowKind kind, Map<String, String> cells, Place place) {
        List<String> columns = kind.fields();
        String name = kind.label();
        if (kind.isFiledByName()) {
            name = cells.getOrDefault(columns.get(0), "");
            if (!FILE_NAME.matcher(name).matches()) {
                report(new Problem(place, "'" + name + "' is no " + columns.get(0) + ". Use letters and digits."));
                return;
            }
            columns = columns.subList(1, columns.size());
        }
        if (kind == RowKind.PRICES && !cells.containsKey("volume")) {
            // Beside an empty volume, a close of 0 would pass for a day without a trade.
            columns = kind.required();
            name = "closes";
        } else if (kind == RowKind.DATA) {
            String column = cells.containsKey("text") ? "text" : "value";
            columns = List.of("date", "instrument", column);
            name += "/" + column;
        }
        WrittenFile file = file(kind.pathOf(name + ".csv"));
        if (file.lines == 0) {
            file.add(kind.isOfPairs() ? "date,close" : String.join(",", columns), place);
        }
        file.add(
                columns.stream()
                        .map(column -> quoted(cells.getOrDefault(column, "")))
                        .collect(Collectors.joining(",")),
                place);
    }

    /** For the next rows, and for the two copies of the text that are made when it grows or is finished. */
    private void reserveMemory() {
        Heap.reserve((long) ROWS_A_RESERVATION * BYTES_A_PLACE + 2 * characters);
    }

    private void report(Problem problem) {
        problems.add(problem);
        if (problems.size() >= MOST_PROBLEMS) {
            problems.add(new Problem(here(BODY), "Reading stopped here, after " + MOST_PROBLEMS + " problems."));
            throw new BookException(problems);
        }
    }

    private static String quoted(String cell) {
        return cell.isEmpty() ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    private WrittenFile file(String path) {
        return files.computeIfAbsent(path, unused -> new WrittenFile());
    }

    private Place here(String what) {
        return new Place(what, Math.max(0, json.currentTokenLocation().getLineNr()));
    }

    private Upload upload() {
        Map<String, byte[]> contents = new TreeMap<>();
        files.forEach((path, file) -> contents.put(path, file.text.toString().getBytes(StandardCharsets.UTF_8)));
        return new Upload(contents, problems, this::relocate);
    }

    private Problem relocate(Problem problem) {
        String message = PLACE.matcher(problem.message())
                .replaceAll(other ->
                        Matcher.quoteReplacement(inJson(new Place(other.group(1), Integer.parseInt(other.group(2))))
                                .toString()));
        return new Problem(inJson(problem.place()), message);
    }

    private Place inJson(Place written) {
        WrittenFile file = files.get(written.file());
        Map.Entry<Integer, Place> row = file == null ? null : file.places.floorEntry(Math.max(1, written.line()));
        return row == null ? written : row.getValue();
    }

    public static Upload readConfirmations(byte[] content) {
        return read(content, RowKind.CONFIRMATIONS);
    }
}
