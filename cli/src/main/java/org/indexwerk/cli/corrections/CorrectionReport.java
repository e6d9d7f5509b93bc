package org.indexwerk.cli.corrections;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.formats.results.BasisPoints;

/** Prints one of market-data's corrections: its facts, and what it does to the indices. */
public final class CorrectionReport {
    private static final int MOST_ROWS = 20;

    private final JsonNode correction;
    private final PrintWriter out;
    private final int mostRows;

    /** With {@code full}, it lists every fact and day that the reply has. */
    public CorrectionReport(JsonNode correction, PrintWriter out, boolean full) {
        this.correction = correction;
        this.out = out;
        mostRows = full ? Integer.MAX_VALUE : MOST_ROWS;
    }

    /** Whether the platform has its facts, be it by an earlier request whose reply was lost. */
    public boolean isInForce() {
        return text("state").equals("applied") || text("state").equals("unchanged");
    }

    /** Whether it would be refused, because an index could no longer be calculated. */
    public boolean ruinsAnIndex() {
        return correction.path("preview").path("indices").valueStream().anyMatch(index -> index.hasNonNull("failure"));
    }

    public void print() {
        if (text("state").equals("unchanged")) {
            out.println("Nothing to correct: the platform has all of it as it stands.");
            return;
        }
        out.println(Terminal.printable(heading()));
        out.println(Terminal.printable("Public notice: " + text("notice")));
        printFacts();
        printIndices();
        if (text("state").equals("pending")) {
            out.println("A second person applies it with: indexwerk correction approve " + text("number"));
        }
    }

    static String counts(JsonNode correction) {
        JsonNode counts = correction.path("counts");
        return counts.path("replaced").asLong() + " replaced, "
                + counts.path("withdrawn").asLong() + " withdrawn, "
                + counts.path("added").asLong() + " added";
    }

    static String date(JsonNode fact) {
        return (fact.path("date").asText() + " " + fact.path("detail").asText()).strip();
    }

    private String heading() {
        if (!correction.has("number")) {
            return "A preview. Nothing has been changed.";
        }
        String state =
                switch (text("state")) {
                    case "applied" -> "was applied by " + text("decidedBy") + " as batch " + text("batch");
                    case "rejected" -> "was rejected by " + text("decidedBy") + " (" + text("remark") + ")";
                    default -> "is pending";
                };
        return "Correction " + text("number") + " of " + text("author") + " " + state + ": " + text("reason");
    }

    private void printFacts() {
        out.println("Facts: " + counts(correction));
        JsonNode facts = correction.path("facts");
        TextTable table = new TextTable("kind", "id", "date", "before", "after");
        facts.valueStream()
                .limit(mostRows)
                .forEach(fact -> table.add(
                        fact.path("kind").asText(),
                        fact.path("id").asText(),
                        date(fact),
                        fact.path("before").asText("-"),
                        fact.path("after").asText("withdrawn")));
        if (!facts.isEmpty()) {
            table.print(out, "  ");
        }
        printRest(facts.size());
    }

    private void printIndices() {
        JsonNode indices = correction.path("preview").path("indices");
        out.println(indices.isEmpty() ? "No published close changes." : "Closes:");
        TextTable table = new TextTable("index", "from", "to", "restated", "withdrawn", "added", "largest change (bp)");
        indices.valueStream()
                .limit(mostRows)
                .forEach(index -> table.add(
                        index.path("id").asText(),
                        index.path("first").asText("-"),
                        index.path("last").asText("-"),
                        index.path("restated").asText(),
                        index.path("withdrawn").asText(),
                        index.path("added").asText(),
                        basisPoints(index.path("largestBasisPoints"))));
        if (!indices.isEmpty()) {
            table.print(out, "  ");
        }
        printRest(indices.size());
        if (mostRows > MOST_ROWS && !indices.isEmpty()) {
            printDays(indices);
        }
        indices.valueStream()
                .filter(index -> index.hasNonNull("failure"))
                .forEach(index -> out.println(Terminal.printable(
                        index.path("id").asText() + " would be incalculable, so this would be refused. "
                                + index.path("failure").asText())));
    }

    private void printDays(JsonNode indices) {
        out.println("Days:");
        TextTable table = new TextTable("index", "date", "before", "after", "change (bp)");
        indices.forEach(index -> index.path("days")
                .forEach(day -> table.add(
                        index.path("id").asText(),
                        day.path("date").asText(),
                        level(day.path("before")),
                        level(day.path("after")),
                        basisPoints(day.path("basisPoints")))));
        table.print(out, "  ");
    }

    private void printRest(int rows) {
        if (rows > mostRows) {
            out.println("  and more, which --full lists.");
        }
    }

    private static String level(JsonNode level) {
        return level.isNumber() ? level.decimalValue().toPlainString() : "-";
    }

    private static String basisPoints(JsonNode change) {
        return change.asDouble() != 0 ? BasisPoints.signed(change.asDouble()) : "-";
    }

    private String text(String field) {
        return correction.path(field).asText();
    }
}
