package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.run.IndexResult;
import org.jspecify.annotations.Nullable;

/** Writes {@code selections.csv}. It can have millions of rows, in which most figures stand once for each index. */
final class SelectionsFile {
    private static final String COLUMNS =
            "index,selection_date,adjustment_date,instrument,market_cap,traded_value,rank,weight,reason";
    private static final int MOST_CELLS_KEPT = 500_000;

    private final Map<Object, String> cells = new HashMap<>();

    private SelectionsFile() {}

    static void write(List<IndexResult> results, Writer out) throws IOException {
        // Candidates that have a figure are ranked, and so come first.
        boolean hasFigures = results.stream()
                .flatMap(result -> result.selections().stream())
                .flatMap(made -> made.review().candidates().stream().limit(1))
                .anyMatch(best -> best.figure() != null);
        out.write(COLUMNS + (hasFigures ? ",figure\n" : "\n"));
        SelectionsFile file = new SelectionsFile();
        for (IndexResult result : results) {
            for (IndexResult.Selection selection : result.selections()) {
                out.append(file.rows(result.definition().id(), selection, hasFigures));
            }
        }
    }

    private StringBuilder rows(String index, IndexResult.Selection selection, boolean hasFigures) {
        String start =
                cell(index) + "," + selection.review().dates().selectionDay() + "," + selection.adjustmentDate() + ",";
        StringBuilder rows = new StringBuilder(
                start.length() * 4 * selection.review().candidates().size());
        for (Candidate candidate : selection.review().candidates()) {
            rows.append(start)
                    .append(cell(candidate.instrument()))
                    .append(',')
                    .append(cell(candidate.marketCap()))
                    .append(',')
                    .append(cell(candidate.tradedValue()))
                    .append(',');
            rows.append(cell(candidate.rank()))
                    .append(',')
                    .append(CsvOutput.cell(candidate.weight()))
                    .append(',')
                    .append(cell(candidate.reason()));
            rows.append(hasFigures ? "," + cell(candidate.figure()) + "\n" : "\n");
        }
        return rows;
    }

    /** Finding the shortest digits of a number costs far more than looking them up. */
    private String cell(@Nullable Object value) {
        String cell = value == null ? "" : cells.get(value);
        if (cell == null) {
            cell = CsvOutput.cell(value);
            if (cells.size() < MOST_CELLS_KEPT) {
                cells.put(value, cell);
            }
        }
        return cell;
    }
}
