package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a futures contract's id says about it, as in {@code CLZ4}, {@code CLZ24}, {@code CLZ2024} and {@code CLZ24 Comdty}.
 *
 * @param year its last one, two or four digits
 */
public record ContractCode(String root, Month month, String year) {
    /** The letters for January to December. */
    public static final String MONTHS = "FGHJKMNQUVXZ";

    // Bloomberg pads a root of one letter with a space.
    private static final Pattern CODE =
            Pattern.compile("(.+?) ?([" + MONTHS + "])(\\d{4}|\\d{1,2})( COMDTY| INDEX| CURNCY)?");

    public static Optional<ContractCode> of(String id) {
        Matcher parts = CODE.matcher(id.toUpperCase(Locale.ROOT));
        return parts.matches()
                ? Optional.of(
                        new ContractCode(parts.group(1), monthOf(parts.group(2).charAt(0)), parts.group(3)))
                : Optional.empty();
    }

    public static Month monthOf(char letter) {
        return Month.of(MONTHS.indexOf(letter) + 1);
    }

    /** The usual id of a contract. */
    public static String idOf(String root, YearMonth delivery) {
        return root
                + MONTHS.charAt(delivery.getMonthValue() - 1)
                + Integer.toString(delivery.getYear()).substring(2);
    }

    /** The first month with this code in which a contract that traded on {@code traded} can be delivered. */
    public YearMonth deliveryAfter(LocalDate traded) {
        int digits = Integer.parseInt(year);
        if (year.length() == 4) {
            return YearMonth.of(digits, month);
        }
        int cycle = year.length() == 1 ? 10 : 100;
        // Some contracts still trade in the month after the one that they are named for.
        YearMonth earliest = YearMonth.from(traded).minusMonths(3);
        YearMonth delivery = YearMonth.of(earliest.getYear() / cycle * cycle + digits, month);
        return delivery.isBefore(earliest) ? delivery.plusYears(cycle) : delivery;
    }
}
