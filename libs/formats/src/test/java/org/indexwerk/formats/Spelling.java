package org.indexwerk.formats;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.indexwerk.formats.SampleTable.Code;
import org.indexwerk.formats.SampleTable.Figure;
import org.indexwerk.formats.SampleTable.Unit;

/** One way to write the cells of a {@link SampleTable}. */
record Spelling(
        String dates,
        Locale language,
        String time,
        char decimal,
        String grouping,
        boolean signs,
        String noValue,
        boolean lowerCase) {
    static final Spelling CLEAN = new Spelling("yyyy-MM-dd", Locale.ENGLISH, "", '.', "", false, "", false);
    private static final String SERIAL = "serial";

    static Spelling random(Random random) {
        char decimal = random.nextBoolean() ? '.' : ',';
        return new Spelling(
                oneOf(
                        random,
                        "yyyy-MM-dd",
                        "yyyy/MM/dd",
                        "dd.MM.yyyy",
                        "d.M.yy",
                        "dd/MM/yyyy",
                        "dd/MM/yy",
                        "dd-MM-yy",
                        "MM/dd/yyyy",
                        "M/d/yy",
                        "MM-dd-yyyy",
                        "yy-MM-dd",
                        "MMM d, yyyy",
                        "dd-MMM-yy",
                        "d. MMMM yyyy",
                        "EEEE, d MMMM yyyy",
                        "yyyyMMdd",
                        SERIAL),
                oneOf(random, Locale.ENGLISH, Locale.GERMAN),
                oneOf(random, "", "", "", " 00:00:00", " 17:30", " 4:00:00 PM", " 00:00:00+09:00"),
                decimal,
                oneOf(random, "", "", decimal == '.' ? "," : ".", "'", " ", "\u00A0"),
                random.nextBoolean(),
                oneOf(random, "", "N/A", "#N/A", "null", "NaN", "-", "n/a", "k.A.", "#NV"),
                random.nextBoolean());
    }

    @SafeVarargs
    static <T> T oneOf(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** {@code unicode} says whether the file's encoding has the minus sign. */
    String text(Object cell, boolean unicode) {
        if (cell instanceof LocalDate date) {
            return dates.equals(SERIAL)
                    ? Long.toString(ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), date))
                    : date.format(DateTimeFormatter.ofPattern(dates, language)) + time;
        }
        if (cell instanceof YearMonth month) {
            return month.format(
                    DateTimeFormatter.ofPattern(equals(CLEAN) ? "yyyy-MM" : signs ? "MMM yy" : "MM/yyyy", language));
        }
        if (cell instanceof OffsetDateTime stamp) {
            String pattern = List.of(SERIAL, CLEAN.dates).contains(dates) ? "yyyy-MM-dd'T'" : dates + " ";
            return stamp.format(DateTimeFormatter.ofPattern(pattern + "HH:mm:ssXXX", language));
        }
        if (cell instanceof Figure figure) {
            return signs ? withSign(figure).replace('-', unicode ? '−' : '-') : digits(figure.value());
        }
        if (cell instanceof Code code) {
            return lowerCase ? code.text().toLowerCase(Locale.ROOT) : code.text();
        }
        return cell.equals("") ? noValue : cell.toString();
    }

    private String withSign(Figure figure) {
        if (figure.unit() == Unit.COUNT) {
            return digits(figure.value().movePointLeft(6)) + (decimal == '.' ? "M" : " Mio.");
        }
        String digits = digits(figure.value());
        if (figure.unit() == Unit.EUROS) {
            return decimal == '.' ? "€" + digits : digits + " €";
        }
        return figure.unit() == Unit.PERCENT ? digits + "%" : digits;
    }

    private String digits(BigDecimal value) {
        DecimalFormat format = new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        format.setMinimumFractionDigits(Math.max(0, value.scale()));
        return format.format(value).replace(",", "_").replace('.', decimal).replace("_", grouping);
    }
}
