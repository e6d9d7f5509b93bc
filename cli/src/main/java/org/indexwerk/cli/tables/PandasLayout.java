package org.indexwerk.cli.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What pandas notes in a Parquet file about its frame, so that the table reads as the one that {@code to_csv} writes. */
final class PandasLayout {

    private static final Pattern UNNAMED = Pattern.compile("__index_level_[0-9]+__");
    private static final Pattern LEVEL = Pattern.compile("'([^']*)'");

    private final JsonNode notes;
    private final List<String> rowLabels = new ArrayList<>();

    /** A file that pandas has not written has no notes. */
    PandasLayout(@Nullable String json) throws IOException {
        notes = new ObjectMapper().readTree(json == null ? "{}" : json);
        for (JsonNode label : notes.path("index_columns")) {
            if (label.isTextual()) {
                rowLabels.add(label.asText());
            }
        }
    }

    /** The frame's index is stored last, and comes first. */
    List<String> ordered(List<String> columns) {
        List<String> ordered =
                new ArrayList<>(rowLabels.stream().filter(columns::contains).toList());
        columns.stream().filter(column -> !rowLabels.contains(column)).forEach(ordered::add);
        return ordered;
    }

    /** One row, or for columns such as {@code ('Close', 'V')} one a level and a last that names the index. */
    List<List<String>> headings(List<String> ordered) {
        List<String> names = ordered.stream()
                .map(name -> UNNAMED.matcher(name).matches() ? "" : name)
                .toList();
        JsonNode levels = notes.path("column_indexes");
        if (levels.size() < 2 || rowLabels.size() != 1) {
            return List.of(names);
        }
        List<List<String>> rows = new ArrayList<>();
        for (int level = 0; level <= levels.size(); level++) {
            List<String> row = new ArrayList<>();
            row.add(level < levels.size() ? levels.get(level).path("name").asText("") : names.get(0));
            for (String name : names.subList(1, names.size())) {
                List<MatchResult> parts = LEVEL.matcher(name).results().toList();
                if (parts.size() != levels.size()) {
                    return List.of(names);
                }
                row.add(level < parts.size() ? parts.get(level).group(1) : "");
            }
            rows.add(row);
        }
        return rows;
    }

    /** Parquet itself keeps instants in UTC, where Monday's midnight in Tokyo is on Sunday. None if the frame had no zone. */
    @Nullable
    ZoneId zoneOf(String column) {
        for (JsonNode noted : notes.path("columns")) {
            if (noted.path("field_name").asText().equals(column)) {
                String zone = noted.path("metadata").path("timezone").asText("");
                if (ZoneId.getAvailableZoneIds().contains(zone) || zone.matches("[-+][0-9]{2}:[0-9]{2}")) {
                    return ZoneId.of(zone);
                }
                return zone.isEmpty() && noted.path("pandas_type").asText().equals("datetime") ? null : ZoneOffset.UTC;
            }
        }
        return ZoneOffset.UTC;
    }
}
