package org.indexwerk.marketdata.journal;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Withholding;
import org.jspecify.annotations.Nullable;

/** Facts in the words of a book's files, for messages that name two values. */
public final class Wording {
    private Wording() {}

    /** Every digit that tells this double from its neighbours, so that two values that differ never look alike. */
    static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A fact's value, without what names the fact. */
    public static String value(Object fact, FieldTexts texts) {
        if (fact instanceof Instrument row) {
            return instrument(row);
        } else if (fact instanceof CorporateAction row) {
            return action(row);
        } else if (fact instanceof Withholding row) {
            return number(row.ratePercent());
        } else if (fact instanceof Disruption row) {
            return cells("note", row.note());
        } else if (fact instanceof Confirmation row) {
            return cells("pick", row.pick() == null ? null : row.pick().label(), "reason", row.reason());
        } else if (fact instanceof CheckRule rule) {
            return check(rule);
        }
        return fact instanceof Session session ? session(session) : texts.written((Double) fact);
    }

    static String from(@Nullable LocalDate validFrom) {
        return validFrom == null ? "" : " from " + validFrom;
    }

    public static String session(Session session) {
        return session == Session.FULL ? "open" : session.name().toLowerCase(Locale.ROOT);
    }

    static String check(CheckRule rule) {
        return cells(
                "tolerance",
                rule.tolerancePercent(),
                "fallback",
                rule.fallsBack() ? "yes" : "no",
                "wait",
                rule.waits() ? "yes" : "no");
    }

    static String instrument(Instrument row) {
        return cells(
                "name",
                row.name(),
                "currency",
                row.currency(),
                "exchange",
                row.exchange(),
                "country",
                row.country(),
                "listing_country",
                row.listingCountry(),
                "sector",
                row.sector(),
                "isin",
                row.isin(),
                "root",
                row.root(),
                "last_trading_day",
                row.lastTradingDay(),
                "delivery",
                row.delivery(),
                "trades_as",
                row.tradesAs(),
                "steps",
                row.bounds() == null
                        ? null
                        : Numbers.percent(row.bounds().lowest()) + " to "
                                + Numbers.percent(row.bounds().highest()));
    }

    static String action(CorporateAction action) {
        return terms(action)
                + (action.isConfirmed() ? "" : " and " + action.status().label());
    }

    static String terms(CorporateAction action) {
        CorporateAction.Terms terms = action.terms();
        if (terms instanceof CorporateAction.Payment payment) {
            return cells("amount", payment.amount(), "currency", payment.currency());
        } else if (terms instanceof CorporateAction.SpinOff spinOff) {
            return cells(
                    "new",
                    spinOff.newShares(),
                    "old",
                    spinOff.oldShares(),
                    "price",
                    spinOff.price(),
                    "currency",
                    spinOff.currency());
        } else if (terms instanceof CorporateAction.Rights rights) {
            return cells(
                    "new",
                    rights.newShares(),
                    "old",
                    rights.oldShares(),
                    "price",
                    rights.price(),
                    "disadvantage",
                    rights.disadvantage(),
                    "currency",
                    rights.currency());
        } else if (terms instanceof CorporateAction.StockMerger merger) {
            return cells("other", merger.other(), "new", merger.newShares(), "old", merger.oldShares());
        } else if (terms instanceof CorporateAction.Split split) {
            return cells("new", split.newShares(), "old", split.oldShares());
        } else if (terms instanceof CorporateAction.StockDividend dividend) {
            return cells("new", dividend.newShares(), "old", dividend.oldShares());
        }
        return terms instanceof CorporateAction.Replacement replacement ? cells("other", replacement.other()) : cells();
    }

    /** The lines of a definition that the other text lacks. */
    static String linesNotIn(String text, String other) {
        Set<String> shared = other.lines().map(String::strip).collect(Collectors.toSet());
        String lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !shared.contains(line))
                .limit(5)
                .collect(Collectors.joining("; "));
        return lines.isEmpty() ? "without those lines" : "'" + lines + "'";
    }

    /** Names and values in turn. Empty cells are left out. */
    static String cells(@Nullable Object... namesAndValues) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            if (value != null) {
                text.add(namesAndValues[i] + "=" + (value instanceof Double number ? number(number) : value));
            }
        }
        return text.toString();
    }
}
