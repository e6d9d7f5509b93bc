package org.indexwerk.formats.results;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.IndexShares;
import org.indexwerk.engine.review.ProForma;
import org.jspecify.annotations.Nullable;

/**
 * A pro-forma composition as the API, the vendors' files and the command line give it.
 *
 * @param date the close whose prices it is at
 * @param adjustmentDay as scheduled
 * @param expectedDay after any postponement that is known; absent if none is in sight
 * @param turnover one way, as a fraction
 * @param warnings the missing data that may have kept a candidate out
 */
public record ProFormaTable(
        String index,
        LocalDate date,
        LocalDate selectionDay,
        LocalDate adjustmentDay,
        @Nullable LocalDate expectedDay,
        double turnover,
        List<ProForma.Delay> delays,
        List<String> warnings,
        List<ProFormaLine> positions) {
    private static final String COLUMNS =
            "index,date,adjustment_date,expected_date,instrument,name,isin,currency,change,price,fx,held_units,held_weight,units,weight,turnover";

    /** {@code change} is added, deleted or kept. Weights are fractions, and the units are indicative. */
    public record ProFormaLine(
            String instrument,
            @Nullable String name,
            @Nullable String isin,
            String currency,
            String change,
            double price,
            double fx,
            double heldUnits,
            double heldWeight,
            double units,
            double weight,
            @Nullable IndexShares shares) {}

    /** {@code instruments} need not have every one. {@code currency} is the index's. */
    public static ProFormaTable of(
            String index, String currency, ProForma proForma, Map<String, Instrument> instruments) {
        List<ProFormaLine> lines = proForma.positions().stream()
                .map(position -> {
                    Instrument about =
                            instruments.getOrDefault(position.instrument(), Instrument.unlisted(position.instrument()));
                    return new ProFormaLine(
                            about.id(),
                            about.name(),
                            about.isin(),
                            Objects.requireNonNullElse(about.currency(), currency),
                            position.change().label(),
                            position.price(),
                            position.fx(),
                            position.heldUnits(),
                            position.heldWeight(),
                            position.units(),
                            position.weight(),
                            position.shares());
                })
                .toList();
        return new ProFormaTable(
                index,
                proForma.date(),
                proForma.review().selectionDay(),
                proForma.review().adjustmentDay(),
                proForma.expectedDay(),
                proForma.turnover(),
                proForma.delays(),
                proForma.gaps().stream().map(DataGap::text).toList(),
                lines);
    }

    /** Only an index by the divisor formula has those of its shares. */
    public String columns() {
        return showsShares() ? COLUMNS + "," + IndexShares.COLUMNS : COLUMNS;
    }

    private boolean showsShares() {
        return !positions.isEmpty() && positions.get(0).shares() != null;
    }

    /** One row under {@link #columns}. */
    public @Nullable Object[] cells(ProFormaLine line) {
        return showsShares()
                ? Stream.concat(Arrays.stream(plainCells(line)), IndexShares.cells(line.shares()).stream())
                        .toArray()
                : plainCells(line);
    }

    private @Nullable Object[] plainCells(ProFormaLine line) {
        return new @Nullable Object[] {
            index,
            date,
            adjustmentDay,
            expectedDay,
            line.instrument(),
            line.name(),
            line.isin(),
            line.currency(),
            line.change(),
            line.price(),
            line.fx(),
            line.heldUnits(),
            line.heldWeight(),
            line.units(),
            line.weight(),
            turnover
        };
    }
}
