package org.indexwerk.cli.corrections;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.formats.results.BasisPoints;
import org.jspecify.annotations.Nullable;

/** Prints one of market-data's corrections: its facts, and what it does to the indices. */
public final class CorrectionReport {
    private static final int MOST_ROWS = 20;

    private final CorrectionView correction;
    private final List<Preview.Index> indices;
    private final PrintWriter out;
    private final int mostRows;

    /** With {@code full}, it lists every fact and day that the reply has. */
    public CorrectionReport(CorrectionView correction, PrintWriter out, boolean full) {
        this.correction = correction;
        indices =
                correction.preview() == null ? List.of() : correction.preview().indices();
        this.out = out;
        mostRows = full ? Integer.MAX_VALUE : MOST_ROWS;
    }

    /** Whether the platform has its facts, be it by an earlier request whose reply was lost. */
    public boolean isInForce() {
        return correction.state().equals("applied") || correction.state().equals("unchanged");
    }

    /** Whether it would be refused, because an index could no longer be calculated. */
    public boolean ruinsAnIndex() {
        return indices.stream().anyMatch(index -> index.failure() != null);
    }

    public void print() {
        if (correction.state().equals("unchanged")) {
            out.println("Nothing to correct: the platform has all of it as it stands.");
            return;
        }
        out.println(Terminal.printable(heading()));
        out.println(Terminal.printable("Public notice: " + correction.notice()));
        printFacts();
        printIndices();
        if (correction.pending()) {
            out.println("A second person applies it with: indexwerk correction approve " + correction.number());
        }
    }

    static String counts(CorrectionView correction) {
        CorrectionView.Counts counts = correction.counts();
        return counts.replaced() + " replaced, " + counts.withdrawn() + " withdrawn, " + counts.added() + " added";
    }

    static String date(FactChange fact) {
        return (fact.date() + " " + fact.detail()).strip();
    }

    private String heading() {
        if (correction.number() == null) {
            return "A preview. Nothing has been changed.";
        }
        String state =
                switch (correction.state()) {
                    case "applied" -> "was applied by " + correction.decidedBy() + " as batch " + correction.batch();
                    case "rejected" -> "was rejected by " + correction.decidedBy() + " (" + correction.remark() + ")";
                    default -> "is pending";
                };
        return "Correction " + correction.number() + " of " + correction.author() + " " + state + ": "
                + correction.reason();
    }

    private void printFacts() {
        out.println("Facts: " + counts(correction));
        List<FactChange> facts = Objects.requireNonNullElse(correction.facts(), List.of());
        TextTable table = new TextTable("kind", "id", "date", "before", "after");
        facts.stream()
                .limit(mostRows)
                .forEach(fact -> table.add(
                        fact.kind(),
                        fact.id(),
                        date(fact),
                        Objects.toString(fact.before(), "-"),
                        Objects.toString(fact.after(), "withdrawn")));
        if (!facts.isEmpty()) {
            table.print(out, "  ");
        }
        printRest(facts.size());
    }

    private void printIndices() {

        out.println(indices.isEmpty() ? "No published close changes." : "Closes:");
        TextTable table = new TextTable("index", "from", "to", "restated", "withdrawn", "added", "largest change (bp)");
        indices.stream()
                .limit(mostRows)
                .forEach(index -> table.add(
                        index.id(),
                        Objects.toString(index.first(), "-"),
                        Objects.toString(index.last(), "-"),
                        Integer.toString(index.restated()),
                        Integer.toString(index.withdrawn()),
                        Integer.toString(index.added()),
                        basisPoints(index.largestBasisPoints())));
        if (!indices.isEmpty()) {
            table.print(out, "  ");
        }
        printRest(indices.size());
        if (mostRows > MOST_ROWS && !indices.isEmpty()) {
            printDays();
        }
        indices.stream()
                .filter(index -> index.failure() != null)
                .forEach(index -> out.println(Terminal.printable(
                        index.id() + " would be incalculable, so this would be refused. " + index.failure())));
    }

    private void printDays() {
        out.println("Days:");
        TextTable table = new TextTable("index", "date", "before", "after", "change (bp)");
        indices.forEach(index -> index.days()
                .forEach(day -> table.add(
                        index.id(),
                        day.date().toString(),
                        level(day.before()),
                        level(day.after()),
                        basisPoints(day.basisPoints()))));
        table.print(out, "  ");
    }

    private void printRest(int rows) {
        if (rows > mostRows) {
            out.println("  and more, which --full lists.");
        }
    }

    private static String level(@Nullable BigDecimal level) {
        return level == null ? "-" : level.toPlainString();
    }

    private static String basisPoints(@Nullable Double change) {
        return change == null || change == 0 ? "-" : BasisPoints.signed(change);
    }
}
