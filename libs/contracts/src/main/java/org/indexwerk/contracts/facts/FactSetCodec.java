package org.indexwerk.contracts.facts;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;

/** The stored form of a {@link FactSet}: a tagged section a kind. A new kind gets a new tag; none ever changes. */
final class FactSetCodec {
    private static final int END = 0;
    private static final int DEFINITIONS = 1;
    private static final int INSTRUMENTS = 2;
    private static final int CALENDARS = 3;
    private static final int SERIES = 4;
    private static final int TICKS = 5;
    private static final int ACTIONS = 6;
    private static final int WITHHOLDING = 7;
    private static final int DISRUPTIONS = 8;
    private static final int DECISIONS = 9;
    private static final int NOTIFICATIONS = 10;
    private static final int CONFIRMATIONS = 11;
    // It follows the instruments, and has an entry for each of them.
    private static final int BOUNDS = 12;
    // As BOUNDS.
    private static final int DELIVERIES = 13;
    private static final int CHECKS = 14;

    private FactSetCodec() {}

    static void write(WireWriter out, FactSet set) {
        out.section(DEFINITIONS, to -> byName(to, set.definitions(), WireWriter::text));
        out.section(INSTRUMENTS, to -> to.each(set.instruments(), FactSetCodec::writeInstrument));
        out.section(CALENDARS, to -> byName(to, set.calendars(), FactSetCodec::writeCalendar));
        set.series().forEach((kind, byId) -> {
            // During an upgrade, the release before can go on reading each batch that has no second source.
            if (!kind.isSecond() || !byId.isEmpty()) {
                out.section(SERIES, to -> byName(to.text(kind.name()), byId, FactSetCodec::writeSeries));
            }
        });
        out.section(TICKS, to -> byName(to, set.ticks(), FactSetCodec::writeTicks));
        out.section(ACTIONS, to -> to.each(set.actions(), ActionCodec::writeAction));
        out.section(WITHHOLDING, to -> to.each(set.withholding(), FactSetCodec::writeWithholding));
        out.section(DISRUPTIONS, to -> to.each(set.disruptions(), FactSetCodec::writeDisruption));
        out.section(DECISIONS, to -> to.each(set.decisions(), DecisionCodec::write));
        out.section(NOTIFICATIONS, to -> to.each(set.notifications(), ActionCodec::writeNotification));
        out.section(CONFIRMATIONS, to -> to.each(set.confirmations(), FactSetCodec::writeConfirmation));
        out.section(BOUNDS, to -> to.each(set.instruments(), FactSetCodec::writeBounds));
        out.section(
                DELIVERIES,
                to -> to.each(
                        set.instruments(),
                        (each, row) -> each.optionalDate(
                                row.delivery() == null ? null : row.delivery().atDay(1))));
        if (!set.checks().isEmpty()) {
            out.section(CHECKS, to -> to.each(set.checks(), FactSetCodec::writeCheck));
        }
        out.unsigned(END);
    }

    static FactSet read(WireReader message) {
        Map<String, String> definitions = Map.of();
        List<Instrument> instruments = List.of();
        Map<String, Map<LocalDate, Session>> calendars = Map.of();
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        Map<String, TickSeries> ticks = Map.of();
        List<CorporateAction> actions = List.of();
        List<Withholding> withholding = List.of();
        List<Disruption> disruptions = List.of();
        List<Notification> notifications = List.of();
        List<Decision> decisions = List.of();
        List<Confirmation> confirmations = List.of();
        List<CheckRule> checks = List.of();
        for (int tag = (int) message.unsigned(); tag != END; tag = (int) message.unsigned()) {
            WireReader in = message.section();
            switch (tag) {
                case DEFINITIONS -> definitions = in.byName(WireReader::text);
                case INSTRUMENTS -> instruments = in.list(FactSetCodec::readInstrument);
                case CALENDARS -> calendars = in.byName(FactSetCodec::readCalendar);
                case SERIES -> series.put(SeriesKind.valueOf(in.text()), in.byName(FactSetCodec::readSeries));
                case TICKS -> ticks = in.byName(FactSetCodec::readTicks);
                case ACTIONS -> actions = in.list(ActionCodec::readAction);
                case WITHHOLDING ->
                    withholding = in.list(row ->
                            new Withholding(row.optionalText(), row.number(), row.optionalDate(), row.optionalText()));
                case DISRUPTIONS -> disruptions = in.list(FactSetCodec::readDisruption);
                case DECISIONS -> decisions = in.list(DecisionCodec::read);
                case NOTIFICATIONS -> notifications = in.list(ActionCodec::readNotification);
                case CONFIRMATIONS -> confirmations = in.list(FactSetCodec::readConfirmation);
                case CHECKS -> checks = in.list(FactSetCodec::readCheck);
                case BOUNDS -> {
                    Iterator<Instrument> rows = instruments.iterator();
                    instruments = in.list(each -> readBounds(each, rows));
                }
                case DELIVERIES -> {
                    Iterator<Instrument> rows = instruments.iterator();
                    instruments = in.list(each -> next(rows)
                            .withDelivery(Optional.ofNullable(each.optionalDate())
                                    .map(YearMonth::from)
                                    .orElse(null)));
                }
                default -> {
                    // Written by a newer version, which changes the message's version if it must not be ignored.
                }
            }
        }
        return new FactSet(
                definitions,
                instruments,
                calendars,
                series,
                ticks,
                actions,
                withholding,
                disruptions,
                notifications,
                decisions,
                confirmations,
                checks);
    }

    private static <T> void byName(WireWriter out, Map<String, T> items, BiConsumer<WireWriter, T> write) {
        out.each(items.entrySet(), (to, item) -> write.accept(to.text(item.getKey()), item.getValue()));
    }

    private static void writeInstrument(WireWriter out, Instrument row) {
        out.text(row.id())
                .optionalText(row.name())
                .optionalText(row.currency())
                .optionalText(row.exchange())
                .optionalText(row.country())
                .optionalText(row.listingCountry())
                .optionalText(row.sector())
                .optionalText(row.isin())
                .optionalText(row.root())
                .optionalDate(row.lastTradingDay())
                .optionalDate(row.validFrom())
                .optionalText(row.tradesAs());
    }

    private static Instrument readInstrument(WireReader in) {
        return new Instrument(
                in.text(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalText(),
                in.optionalDate(),
                in.optionalDate(),
                in.optionalText(),
                null,
                null);
    }

    private static void writeBounds(WireWriter out, Instrument row) {
        Bounds bounds = row.bounds();
        out.flag(bounds != null);
        if (bounds != null) {
            out.number(bounds.lowest()).number(bounds.highest());
        }
    }

    private static Instrument readBounds(WireReader in, Iterator<Instrument> rows) {
        return next(rows).withBounds(in.flag() ? new Bounds(in.number(), in.number()) : null);
    }

    private static Instrument next(Iterator<Instrument> rows) {
        if (!rows.hasNext()) {
            throw new IllegalArgumentException("it describes an instrument that it lacks");
        }
        return rows.next();
    }

    private static void writeConfirmation(WireWriter out, Confirmation row) {
        DoubtKind only = row.only();
        out.text(row.subject())
                .date(row.date())
                .date(row.until())
                .text(row.reason())
                .optionalText(only == null ? null : only.name());
        Optional.ofNullable(row.pick()).ifPresent(pick -> out.text(pick.name()));
    }

    private static Confirmation readConfirmation(WireReader in) {
        String subject = in.text();
        LocalDate date = in.date();
        LocalDate until = in.date();
        String reason = in.text();
        DoubtKind only =
                Optional.ofNullable(in.optionalText()).map(DoubtKind::valueOf).orElse(null);
        Confirmation.Pick pick = only == DoubtKind.SOURCES_DIFFER ? Confirmation.Pick.valueOf(in.text()) : null;
        return new Confirmation(subject, date, until, reason, only, pick);
    }

    private static void writeCheck(WireWriter out, CheckRule rule) {
        out.text(rule.of().name())
                .optionalText(rule.instrument())
                .optionalDate(rule.validFrom())
                .number(rule.tolerancePercent())
                .flag(rule.fallsBack())
                .flag(rule.waits());
    }

    private static CheckRule readCheck(WireReader in) {
        return new CheckRule(
                SeriesKind.valueOf(in.text()), in.optionalText(), in.optionalDate(), in.number(), in.flag(), in.flag());
    }

    private static void writeCalendar(WireWriter out, Map<LocalDate, Session> dates) {
        out.each(new TreeMap<>(dates).entrySet(), (to, day) -> to.date(day.getKey())
                .text(day.getValue().name()));
    }

    private static Map<LocalDate, Session> readCalendar(WireReader in) {
        Map<LocalDate, Session> dates = new TreeMap<>();
        for (int i = in.count(); i > 0; i--) {
            dates.put(in.date(), Session.valueOf(in.text()));
        }
        return dates;
    }

    private static void writeSeries(WireWriter out, Series series) {
        out.unsigned(series.size());
        for (int i = 0; i < series.size(); i++) {
            out.signed((long) series.epochDayAt(i) - (i == 0 ? 0 : series.epochDayAt(i - 1)));
        }
        for (int i = 0; i < series.size(); i++) {
            out.number(series.valueAt(i));
        }
    }

    private static Series readSeries(WireReader in) {
        int[] days = new int[in.count()];
        for (int i = 0; i < days.length; i++) {
            days[i] = Math.toIntExact(in.signed() + (i == 0 ? 0 : days[i - 1]));
        }
        return Series.wrap(days, in.numbers(days.length));
    }

    private static void writeTicks(WireWriter out, TickSeries ticks) {
        out.unsigned(ticks.size()).stamps(ticks.size(), ticks::epochNanosAt);
        for (int i = 0; i < ticks.size(); i++) {
            out.number(ticks.priceAt(i));
        }
    }

    private static TickSeries readTicks(WireReader in) {
        int count = in.count();
        return TickSeries.wrap(in.stamps(count), in.numbers(count));
    }

    private static void writeWithholding(WireWriter out, Withholding row) {
        out.optionalText(row.country())
                .number(row.ratePercent())
                .optionalDate(row.validFrom())
                .optionalText(row.instrument());
    }

    private static void writeDisruption(WireWriter out, Disruption row) {
        out.date(row.date())
                .text(row.instrumentOrExchange())
                .text(row.kind().name())
                .optionalText(row.note());
    }

    private static Disruption readDisruption(WireReader in) {
        return new Disruption(in.date(), in.text(), Disruption.Kind.valueOf(in.text()), in.optionalText());
    }
}
