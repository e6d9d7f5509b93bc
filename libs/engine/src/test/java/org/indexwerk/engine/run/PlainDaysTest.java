package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.engine.run.Indices.MONTHLY;
import static org.indexwerk.engine.run.Indices.START;
import static org.indexwerk.engine.run.Indices.basket;
import static org.indexwerk.engine.run.Indices.index;
import static org.indexwerk.engine.run.Indices.stock;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Holding;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A basket takes short cuts where nothing happens. An instrument with a history of rows never allows them. */
class PlainDaysTest {
    private static final int DAYS = 400;
    private static final List<IndexDefinition> INDICES = List.of(
            index(
                    "REVIEWED",
                    Carry.UNROUNDED,
                    Hours.DEFAULT,
                    basket(Map.of("A", 0.1, "B", 0.3, "C", 0.2, "D", 0.4), ReturnType.GROSS, MONTHLY)),
            index(
                    "HELD",
                    Carry.ROUNDED,
                    Hours.DEFAULT,
                    basket(Map.of("A", 0.5, "B", 0.2, "C", 0.3), ReturnType.PRICE, null)));

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void shortCutsChangeNoLevelEventOrHoldingByABit(long seed) {
        BookRun quick = new BookRun(INDICES, Indices.meant(mostlyCalm(seed, false)), null);
        BookRun dayByDay = new BookRun(INDICES, Indices.meant(mostlyCalm(seed, true)), null);
        BookRun inRows = quick.varied(List.of());

        for (IndexDefinition index : INDICES) {
            assertThat(quick.result(index.id()).closes()).hasSizeGreaterThan(250);
            assertThat(quick.result(index.id())).isEqualTo(dayByDay.result(index.id()));
            assertThat(holdings(quick, index)).isEqualTo(holdings(dayByDay, index));
            assertThat(inRows.result(index.id())).isEqualTo(dayByDay.result(index.id()));
            assertThat(holdings(inRows, index)).isEqualTo(holdings(dayByDay, index));
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void shortCutsPassOverNoDoubt(long seed) {
        Facts facts = mostlyCalm(seed, false);
        List<Doubt> found = new BookRun(INDICES, facts, null).doubts("HELD");

        assertThat(found).isNotEmpty().isEqualTo(new BookRun(INDICES, mostlyCalm(seed, true), null).doubts("HELD"));
        assertThat(new BookRun(INDICES, facts, null).varied(List.of()).result("HELD"))
                .isEqualTo(new BookRun(INDICES, facts, null).result("HELD"));
        assertThat(found.stream()
                        .filter(doubt -> doubt.kind() != DoubtKind.WEEKEND_CLOSE
                                && doubt.subject().equals("A"))
                        .map(Doubt::date))
                .containsExactlyElementsOf(PriceCheck.of(facts, "A").stream()
                        .map(PriceCheck.Finding::date)
                        .filter(date -> !date.isAfter(lastWeekday(facts)))
                        .toList());
    }

    private static LocalDate lastWeekday(Facts facts) {
        List<Close> closes =
                new BookRun(INDICES, Indices.meant(facts), null).result("HELD").closes();
        return closes.get(closes.size() - 1).date();
    }

    private static List<List<Holding>> holdings(BookRun run, IndexDefinition index) {
        List<List<Holding>> byDay = new ArrayList<>();
        run.holdings(index.id(), (day, holdings) -> byDay.add(holdings));
        return byDay;
    }

    private static Facts mostlyCalm(long seed, boolean withHistory) {
        Random random = new Random(seed);
        Map<LocalDate, Session> holidays = new HashMap<>();
        random.ints(25, 1, DAYS)
                .forEach(day -> holidays.put(START.plusDays(day), day % 2 == 0 ? Session.HALF : Session.CLOSED));
        Facts.Builder facts = Facts.builder(Calendars.NONE.overriddenBy(Map.of("X", holidays)));
        List<LocalDate> dates = START.datesUntil(START.plusDays(DAYS))
                .filter(date -> TradingCalendar.isWeekday(date)
                        ? holidays.get(date) != Session.CLOSED
                        : random.nextInt(15) == 0)
                .toList();
        for (String id : List.of("A", "B", "C", "D")) {
            facts.instrument(stock(id, "EUR", "X"));
            if (withHistory) {
                facts.instrument(
                        new Instrument(id, "Renamed", "EUR", "X", "DE", null, "Tech", null, null, null, START));
            }
            Map<LocalDate, Double> closes = new HashMap<>(Map.of(START, 100.0));
            for (LocalDate date : dates) {
                int chance = random.nextInt(150);
                if (chance > 0) {
                    closes.put(date, (chance == 1 ? 50 : 100) + random.nextGaussian());
                }
            }
            facts.closes(id, Series.of(closes));
            facts.action(new CorporateAction(id, day(random), new CorporateAction.Split(21, 20), null));
        }
        facts.action(new CorporateAction(
                "D", day(random), new CorporateAction.Extraordinary(CorporateAction.Type.MERGER), null));
        random.ints(1, DAYS)
                .distinct()
                .limit(30)
                .forEach(day ->
                        facts.disruption(new Disruption(START.plusDays(day), "B", Disruption.Kind.SUSPENSION, null)));
        return facts.build();
    }

    private static LocalDate day(Random random) {
        return START.plusDays(1 + random.nextInt(DAYS));
    }
}
