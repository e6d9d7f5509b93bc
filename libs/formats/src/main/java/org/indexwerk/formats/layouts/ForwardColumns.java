package org.indexwerk.formats.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.table.TextColumn;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one-month outright rates in a table of forwards. Banks list them beside the spot rate, the forward points and
 * other tenors. A spot or three-month rate is so near the right one that no later check would notice it.
 */
public final class ForwardColumns {
    private static final Pattern POINTS = word("points?|pts|pips?|punkte|swap|swapsatz|swapsätze");
    private static final Pattern SPOT = word("spot|spotrate|kassa|kassakurs");
    private static final Pattern FORWARD = word("forward|fwd|outright|terminkurs");
    private static final Pattern TENOR = Pattern.compile(
            "(?i)(?<!\\d)(\\d{1,2})[-_ ]?(?:(m|mo|mths?|months?|monate?)|[wyj]|wks?|weeks?|wochen?|yrs?|years?|jahre?)(?!\\p{L})");
    private static final String WANTED = "forwards/ takes the one-month outright rate, such as 1.0912.";

    private ForwardColumns() {}

    /** The columns without those that hold something else. The one that is called the forward gets its clean heading. */
    static List<Heading> outrights(List<Heading> columns, String stem, DatedTable table, Hints hints) {
        String override = " Add it, unless a column holds it already. " + hints.offer("columns: {forward: HEADING}");
        String ofFile = otherFigure(stem);
        if (ofFile != null) {
            throw new Refusal(0, "By its name the file holds " + ofFile + ", but " + WANTED + override);
        }
        List<Heading> kept = new ArrayList<>();
        Heading other = null;
        boolean anyNamed = false;
        for (Heading heading : columns) {
            if (otherFigure(heading.name()) != null) {
                other = other == null || POINTS.matcher(heading.name()).find() ? heading : other;
            } else if (!isTenors(heading)) {
                boolean named = heading.is(Field.FORWARD)
                        || FORWARD.matcher(heading.name()).find()
                        || isOneMonth(heading.name());
                anyNamed |= named;
                kept.add(named && Pairs.of(heading.name()) == null ? heading.named(Field.FORWARD.label()) : heading);
            }
        }
        // Beside points or another tenor, a column that is only called 'rate' may well be the spot rate.
        if (other != null && !anyNamed) {
            throw new Refusal(
                    table.headerLine(),
                    "The column " + Words.quote(other.name()) + " holds " + otherFigure(other.name()) + ", but "
                            + WANTED + override);
        }
        return kept;
    }

    /** Whether the column names each row's tenor. */
    public static boolean isTenors(Heading heading) {
        return heading.key().equals("tenor") || heading.key().equals("laufzeit");
    }

    /** Blanks the values of the rows whose tenor is not one month. */
    public static void keepOneMonth(TextColumn tenors, double[] values, DatedTable table) {
        boolean any = false;
        for (int row = 0; row < table.size(); row++) {
            boolean oneMonth = isOneMonth(tenors.at(row));
            values[row] = oneMonth ? values[row] : Double.NaN;
            any |= oneMonth;
        }
        if (!any && table.size() > 0) {
            throw new Refusal(table.lineAt(0), "No row has the tenor 1M, but " + WANTED + " Add those rows.");
        }
    }

    /** Refuses a row's pair such as {@code EURUSD 3M}. */
    public static void requireOutright(String label, int line) {
        String other = otherFigure(label);
        if (other != null) {
            throw new Refusal(line, Words.quote(label) + " names " + other + ", but " + WANTED + " Remove these rows.");
        }
    }

    /** What a name says that its values are, unless they may be one-month outrights. */
    private static @Nullable String otherFigure(String name) {
        if (POINTS.matcher(name).find()) {
            return "forward points";
        }
        if (SPOT.matcher(name).find()) {
            return "spot rates";
        }
        return TENOR.matcher(name).find() && !isOneMonth(name) ? "another tenor" : null;
    }

    private static boolean isOneMonth(String name) {
        Matcher tenor = TENOR.matcher(name);
        return tenor.find() && Integer.parseInt(tenor.group(1)) == 1 && tenor.group(2) != null;
    }

    private static Pattern word(String choices) {
        return Pattern.compile("(?iu)(?<!\\p{L})(?:" + choices + ")(?!\\p{L})");
    }
}
