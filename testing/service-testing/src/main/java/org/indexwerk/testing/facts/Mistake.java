package org.indexwerk.testing.facts;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.indexwerk.contracts.facts.Correction;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.Book;

/** A fact that was first sent wrongly. Without a {@code wrong} version it is late, and without a {@code right} one spurious. */
public record Mistake(String about, FactSet wrong, FactSet right) {

    /** About different facts, and each kind of mistake as likely as any other. */
    public static List<Mistake> drawn(Book book, int count, Random random) {
        Map<String, Mistake> drawn = new LinkedHashMap<>();
        for (int tries = 0; drawn.size() < count && tries < 100 * count; tries++) {
            draw(book, random).ifPresent(mistake -> drawn.putIfAbsent(mistake.about(), mistake));
        }
        return List.copyOf(drawn.values());
    }

    /** The book as it was first sent. */
    public static FactSet madeIn(Book book, List<Mistake> mistakes) {
        KnownFacts known = new KnownFacts();
        known.apply(1, FactBatch.of(Instant.EPOCH, "", "", Books.whole(book)));
        for (Mistake mistake : mistakes) {
            known.apply(
                    known.lastBatch() + 1,
                    new FactBatch(
                            Instant.EPOCH,
                            "",
                            "",
                            0,
                            null,
                            mistake.wrong(),
                            new Correction(0, "", null, mistake.right(), List.of())));
        }
        return FactSet.of(known.facts(), known.texts(), known.calendarDates());
    }

    private static Optional<Mistake> draw(Book book, Random random) {
        FactSet all = Books.whole(book);
        Optional<String> anyId = any(all.seriesOf(SeriesKind.CLOSES).keySet(), random);
        Optional<LocalDate> anyDay = any(Books.closeDates(book), random);
        if (anyId.isEmpty() || anyDay.isEmpty()) {
            return Optional.empty();
        }
        String id = anyId.get();
        LocalDate day = anyDay.get();
        boolean late = random.nextInt(3) == 0;
        return switch (random.nextInt(11)) {
            case 0 -> value(all, SeriesKind.CLOSES, late, random);
            case 1, 2 -> value(all, any(List.of(SeriesKind.values()), random).orElseThrow(), late, random);
            case 3 ->
                Optional.of(spurious(
                        "a close ahead",
                        series(
                                SeriesKind.CLOSES,
                                id,
                                Books.closeDates(book).last().plusDays(1 + random.nextInt(30)),
                                book.facts().closesOf(id).valueAt(0))));
            case 4 -> action(all, late, random);
            case 5 ->
                Optional.of(spurious(
                        "a split",
                        rows(facts -> facts.action(
                                new CorporateAction(id, day, new CorporateAction.Split(5, 4), "spurious")))));
            case 6 -> withholding(all, late, random);
            case 7 -> instrument(all, late, random);
            case 8 ->
                Optional.of(spurious(
                        "a disruption",
                        rows(facts ->
                                facts.disruption(new Disruption(day, id, Disruption.Kind.MORATORIUM, "spurious")))));
            case 9 ->
                Optional.ofNullable(book.facts().instrument(id, day).exchange())
                        .filter(exchange -> !all.calendars()
                                .getOrDefault(exchange, Map.of())
                                .containsKey(day))
                        .map(exchange -> spurious(
                                "a holiday",
                                FactSet.of(
                                        Facts.builder(Calendars.NONE).build(),
                                        Map.of(),
                                        Map.of(exchange, Map.of(day, Session.CLOSED)))));
            default -> any(all.ticks().keySet(), random).map(ticking -> ticks(all, ticking, late, random));
        };
    }

    private static Optional<Mistake> value(FactSet all, SeriesKind kind, boolean late, Random random) {
        return any(all.seriesOf(kind).entrySet(), random).map(values -> {
            int at = random.nextInt(values.getValue().size());
            LocalDate date = values.getValue().dateAt(at);
            double value = values.getValue().valueAt(at);
            return new Mistake(
                    kind + " " + values.getKey() + " " + date,
                    late ? FactSet.EMPTY : series(kind, values.getKey(), date, value * (0.5 + random.nextDouble())),
                    series(kind, values.getKey(), date, value));
        });
    }

    private static Optional<Mistake> action(FactSet all, boolean late, Random random) {
        return any(all.actions(), random)
                .map(action -> new Mistake(
                        action.ref().toString(),
                        late
                                ? FactSet.EMPTY
                                : rows(facts -> facts.action(new CorporateAction(
                                        action.instrument(),
                                        action.exDate().plusDays(1),
                                        action.terms(),
                                        "misdated " + action.key()))),
                        rows(facts -> facts.action(action))));
    }

    private static Optional<Mistake> withholding(FactSet all, boolean late, Random random) {
        return any(all.withholding(), random)
                .map(rate -> new Mistake(
                        FactSet.ref(rate).toString(),
                        late
                                ? FactSet.EMPTY
                                : rows(facts -> facts.withholding(
                                        new Withholding(rate.country(), 77, rate.validFrom(), rate.instrument()))),
                        rows(facts -> facts.withholding(rate))));
    }

    private static Optional<Mistake> instrument(FactSet all, boolean late, Random random) {
        return any(all.instruments(), random)
                .map(row -> new Mistake(
                        row.id(),
                        late
                                ? FactSet.EMPTY
                                : rows(facts -> facts.instrument(new Instrument(
                                        row.id(),
                                        null,
                                        row.currency(),
                                        "XLON",
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        row.validFrom()))),
                        rows(facts -> facts.instrument(row))));
    }

    private static Mistake ticks(FactSet all, String id, boolean late, Random random) {
        TickSeries ticks = Objects.requireNonNull(all.ticks().get(id));
        long stamp = ticks.epochNanosAt(random.nextInt(ticks.size()));
        TickSeries right =
                Objects.requireNonNull(all.ticksBetween(TickSeries.instant(stamp), TickSeries.instant(stamp + 1))
                        .get(id));
        TickSeries wrong =
                TickSeries.wrap(new long[] {stamp}, new double[] {right.priceAt(0) * (0.5 + random.nextDouble())});
        return new Mistake(
                "tick " + id + " " + stamp,
                late ? FactSet.EMPTY : FactSet.EMPTY.with(Map.of(), Map.of(id, wrong)),
                FactSet.EMPTY.with(Map.of(), Map.of(id, right)));
    }

    public static FactSet series(SeriesKind kind, String id, LocalDate date, double value) {
        return FactSet.EMPTY.with(Map.of(kind, Map.of(id, Series.of(Map.of(date, value)))), Map.of());
    }

    private static Mistake spurious(String about, FactSet wrong) {
        return new Mistake(about, wrong, FactSet.EMPTY);
    }

    private static FactSet rows(Consumer<Facts.Builder> rows) {
        Facts.Builder facts = Facts.builder(Calendars.NONE);
        rows.accept(facts);
        return FactSet.of(facts.build(), Map.of(), Map.of());
    }

    private static <T> Optional<T> any(Collection<T> items, Random random) {
        return items.isEmpty()
                ? Optional.empty()
                : items.stream().skip(random.nextInt(items.size())).findFirst();
    }
}
