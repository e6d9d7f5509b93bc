package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.fx.MinorUnits;
import org.jspecify.annotations.Nullable;

/** The figures of one selection day. It reads no fact dated after that day. A figure that a stock lacks is NaN. */
final class Measures {
    /** The groupings that are columns of the list of instruments. Any other is a field. */
    static final Set<String> COLUMNS = Set.of("sector", "country", "currency");

    private static final double TRADING_DAYS_A_YEAR = 252;

    private final Facts facts;
    private final String currency;
    private final LocalDate day;
    private final int tradedValueMonths;
    private final Map<String, Map<LocalDate, Double>> ratesByCurrency = new HashMap<>();
    private final Map<TradingCalendar, List<LocalDate>> fullSessions = new HashMap<>();
    private final Map<Measure, Map<String, Double>> measured = new HashMap<>();
    private final FieldTexts texts;

    Measures(Facts facts, String currency, LocalDate day, int tradedValueMonths) {
        this.facts = facts;
        this.currency = currency;
        this.day = day;
        this.tradedValueMonths = tradedValueMonths;
        texts = FieldTexts.of(facts);
    }

    /** Of a stock that has a close by that day. */
    double of(Measure measure, String id) {
        return measured.computeIfAbsent(measure, unused -> new HashMap<>()).computeIfAbsent(id, unused -> {
            // A return from a price that an action took to zero is no figure.
            double figure = measure(measure, id);
            return Double.isFinite(figure) ? figure : Double.NaN;
        });
    }

    private double measure(Measure measure, String id) {
        return switch (measure.kind()) {
            case MARKET_CAP -> marketCap(id);
            case FREE_FLOAT_MARKET_CAP -> marketCap(id) * freeFloat(id);
            case TRADED_VALUE -> tradedValue(id);
            case PRICE -> inIndexCurrency(id, 1);
            case RETURN -> totalReturn(growth(id, measure.days()));
            case VOLATILITY -> volatility(growth(id, measure.days()));
            case FIELD -> number(measure.field(), id);
        };
    }

    /** The newest count, times the splits and stock dividends after its date and up to {@code through}. */
    double shares(String id, LocalDate through) {
        Series counts = facts.series(SeriesKind.SHARES, id);
        int count = counts.floor(day);
        return count < 0
                ? Double.NaN
                : ShareRatio.applied(counts.valueAt(count), facts, id, counts.dateAt(count), through);
    }

    /** As a fraction. */
    double freeFloat(String id) {
        return newest(SeriesKind.FREE_FLOATS, id) / 100;
    }

    private double marketCap(String id) {
        Series closes = facts.closesOf(id);
        double shares = shares(id, closes.dateAt(closes.floor(day)));
        return Double.isNaN(shares) ? shares : inIndexCurrency(id, shares);
    }

    private double inIndexCurrency(String id, double shares) {
        Series closes = facts.closesOf(id);
        int last = closes.floor(day);
        return shares
                * closes.valueAt(last)
                * rate(facts.instrument(id, closes.dateAt(last)).currency(), day);
    }

    private double tradedValue(String id) {
        Series closes = facts.closesOf(id);
        Series volumes = facts.series(SeriesKind.VOLUMES, id);
        List<LocalDate> sessions = fullSessions.computeIfAbsent(
                facts.calendar(facts.instrument(id, day).exchange()), this::fullSessionsOf);
        if (sessions.isEmpty()) {
            return 0;
        }
        boolean rowsChange = facts.instruments().getOrDefault(id, List.of()).size() > 1;
        String only = facts.instrument(id, day).currency();
        int close = Math.max(0, closes.floor(sessions.get(0)));
        int volume = Math.max(0, volumes.floor(sessions.get(0)));
        double sum = 0;
        for (LocalDate session : sessions) {
            int epochDay = Series.epochDay(session);
            close = seek(closes, close, epochDay);
            volume = seek(volumes, volume, epochDay);
            if (close < closes.size()
                    && closes.epochDayAt(close) == epochDay
                    && volume < volumes.size()
                    && volumes.epochDayAt(volume) == epochDay) {
                sum += closes.valueAt(close)
                        * volumes.valueAt(volume)
                        * rate(rowsChange ? facts.instrument(id, session).currency() : only, session);
            }
        }
        return sum / sessions.size();
    }

    /** The first position from {@code from} on whose day is not before that one. */
    private static int seek(Series values, int from, int epochDay) {
        int position = from;
        while (position < values.size() && values.epochDayAt(position) < epochDay) {
            position++;
        }
        return position;
    }

    private List<LocalDate> fullSessionsOf(TradingCalendar calendar) {
        return day.minusMonths(tradedValueMonths)
                .plusDays(1)
                .datesUntil(day.plusDays(1))
                .filter(date -> calendar.session(date) == Session.FULL)
                .toList();
    }

    /** Each of the last so many closes over the one before it, after the actions between them. None if it has too few. */
    private double[] growth(String id, int count) {
        Series closes = facts.closesOf(id);
        int first = closes.floor(day) - count;
        if (first < 0) {
            return new double[0];
        }
        List<LocalDate> exDates = facts.actionsOf(id).stream()
                .map(CorporateAction::exDate)
                .filter(date -> date.isAfter(closes.dateAt(first)) && !date.isAfter(day))
                .toList();
        boolean rowsChange = facts.instruments().getOrDefault(id, List.of()).size() > 1;
        double[] growth = new double[count];
        for (int i = 0; i < count; i++) {
            LocalDate from = closes.dateAt(first + i);
            LocalDate to = closes.dateAt(first + i + 1);
            double before = closes.valueAt(first + i);
            boolean adjusts = rowsChange || exDates.stream().anyMatch(date -> date.isAfter(from) && !date.isAfter(to));
            growth[i] = closes.valueAt(first + i + 1)
                    / (adjusts ? PriceCheck.afterActions(facts, id, before, from, to) : before);
        }
        return growth;
    }

    private static double totalReturn(double[] growth) {
        return growth.length == 0 ? Double.NaN : Arrays.stream(growth).reduce(1, (product, each) -> product * each) - 1;
    }

    private static double volatility(double[] growth) {
        // StrictMath gives the same last digit on every machine.
        double[] returns = Arrays.stream(growth).map(StrictMath::log).toArray();
        double mean = Arrays.stream(returns).reduce(0, Double::sum) / returns.length;
        double squares = Arrays.stream(returns).reduce(0, (sum, each) -> sum + (each - mean) * (each - mean));
        return returns.length == 0 ? Double.NaN : Math.sqrt(squares / (returns.length - 1) * TRADING_DAYS_A_YEAR);
    }

    private double number(String field, String id) {
        double value = newest(SeriesKind.FIELDS, SeriesKind.idIn(field, id));
        if (FieldTexts.isText(value)) {
            throw new CalculationException("The " + field + " of " + id + " is the text '" + texts.written(value)
                    + "', and the rules need a number. Correct it in data/" + field + ".csv, or test it with 'in'.");
        }
        return value;
    }

    /** A field's value as it was written. */
    Optional<String> text(String field, String id) {
        double value = newest(SeriesKind.FIELDS, SeriesKind.idIn(field, id));
        return Double.isNaN(value) ? Optional.empty() : Optional.of(texts.written(value));
    }

    /** In upper case, so that two spellings of one sector are one group. */
    Optional<String> group(String grouping, String id) {
        Instrument row = facts.instrument(id, day);
        Optional<String> group =
                switch (grouping) {
                    case "sector" -> Optional.ofNullable(row.sector());
                    case "country" -> Optional.ofNullable(row.country());
                    case "currency" ->
                        Optional.of(MinorUnits.major(Objects.requireNonNullElse(row.currency(), currency)));
                    default -> text(grouping, id);
                };
        return group.map(name -> name.toUpperCase(Locale.ROOT));
    }

    private double newest(SeriesKind kind, String id) {
        Series values = facts.series(kind, id);
        int position = values.floor(day);
        return position < 0 ? Double.NaN : values.valueAt(position);
    }

    private double rate(@Nullable String from, LocalDate date) {
        if (from == null || from.equals(currency)) {
            return 1;
        }
        return ratesByCurrency
                .computeIfAbsent(from, unused -> new HashMap<>())
                .computeIfAbsent(
                        date,
                        unused -> new Conversion(facts, from, currency).on(date).rate());
    }
}
