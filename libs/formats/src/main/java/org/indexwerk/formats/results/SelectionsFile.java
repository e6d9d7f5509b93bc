package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.run.IndexResult;
import org.jspecify.annotations.Nullable;

/** Writes {@code selections.csv}. It can have millions of rows, in which most figures stand once for each index. */
final class SelectionsFile {
    private final Map<String, String> reasons = new HashMap<>();
    private final Map<LocalDate, List<Figures>> figuresByDay = new HashMap<>();
    private final StringBuilder rows = new StringBuilder();

    /** A candidate's cells from its id to its rank. Writing the numbers costs far more than comparing them. */
    private record Figures(Candidate of, String cells) {
        Figures(Candidate of) {
            this(
                    of,
                    String.join(
                            ",",
                            CsvOutput.cell(of.instrument()),
                            CsvOutput.cell(of.marketCap()),
                            CsvOutput.cell(of.tradedValue()),
                            CsvOutput.cell(of.rank())));
        }

        boolean areThoseOf(Candidate other) {
            return of.instrument().equals(other.instrument())
                    && Objects.equals(of.marketCap(), other.marketCap())
                    && Objects.equals(of.tradedValue(), other.tradedValue())
                    && Objects.equals(of.rank(), other.rank());
        }
    }

    private SelectionsFile() {}

    static ResultTable table(List<IndexResult> results) {
        boolean hasFigures = hasFigures(results);
        List<ResultTable.Column> columns = ResultTable.columns(
                ResultTable.Type.TEXT.named("index"),
                ResultTable.Type.DATE.named("selection_date", "adjustment_date"),
                ResultTable.Type.TEXT.named("instrument"),
                ResultTable.Type.NUMBER.named("market_cap", "traded_value"),
                ResultTable.Type.COUNT.named("rank"),
                ResultTable.Type.NUMBER.named("weight"),
                ResultTable.Type.TEXT.named("reason"),
                hasFigures ? ResultTable.Type.NUMBER.named("figure") : List.of());
        return new ResultTable("selections", columns, sink -> {
            for (IndexResult result : results) {
                for (IndexResult.Selection selection : result.selections()) {
                    for (Candidate candidate : selection.review().candidates()) {
                        @Nullable
                        Object[] cells = {
                            result.definition().id(),
                            selection.review().dates().selectionDay(),
                            selection.adjustmentDate(),
                            candidate.instrument(),
                            candidate.marketCap(),
                            candidate.tradedValue(),
                            candidate.rank(),
                            candidate.weight(),
                            candidate.reason(),
                            candidate.figure()
                        };
                        sink.row(Arrays.copyOf(cells, columns.size()));
                    }
                }
            }
        });
    }

    /** Candidates that have a figure are ranked, and so come first. */
    private static boolean hasFigures(List<IndexResult> results) {
        return results.stream()
                .flatMap(result -> result.selections().stream())
                .flatMap(made -> made.review().candidates().stream().limit(1))
                .anyMatch(best -> best.figure() != null);
    }

    /** The {@link #table} as CSV, several times as fast as cell by cell. */
    static void write(List<IndexResult> results, OutputStream out) throws IOException {
        boolean hasFigures = hasFigures(results);
        out.write((String.join(",", table(results).headings()) + "\n").getBytes(StandardCharsets.UTF_8));
        SelectionsFile file = new SelectionsFile();
        for (IndexResult result : results) {
            for (IndexResult.Selection selection : result.selections()) {
                out.write(file.rows(result.definition().id(), selection, hasFigures)
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private String rows(String index, IndexResult.Selection selection, boolean hasFigures) {
        LocalDate day = selection.review().dates().selectionDay();
        String start = CsvOutput.cell(index) + "," + day + "," + selection.adjustmentDate() + ",";
        List<Figures> known = figuresByDay.computeIfAbsent(day, unused -> new ArrayList<>());
        rows.setLength(0);
        int position = 0;
        for (Candidate candidate : selection.review().candidates()) {
            if (position == known.size()) {
                known.add(new Figures(candidate));
            } else if (!known.get(position).areThoseOf(candidate)) {
                known.set(position, new Figures(candidate));
            }
            rows.append(start)
                    .append(known.get(position++).cells())
                    .append(',')
                    .append(CsvOutput.cell(candidate.weight()))
                    .append(',')
                    .append(reasons.computeIfAbsent(candidate.reason(), CsvOutput::cell))
                    .append(hasFigures ? "," + CsvOutput.cell(candidate.figure()) + "\n" : "\n");
        }
        return rows.toString();
    }
}
