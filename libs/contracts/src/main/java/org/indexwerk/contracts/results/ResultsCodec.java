package org.indexwerk.contracts.results;

import java.nio.BufferUnderflowException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.results.Results.Feed;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Holding;
import org.jspecify.annotations.Nullable;

/**
 * {@link Results} as bytes, in {@link PackedNumbers}: the format's version, the length of a JSON message with all but
 * the holdings and the intraday levels, that message, each composition's {@link PackedHoldings} after their length, the
 * count of levels, and the levels. Each is its id as a text, the change in time in seconds, and the level. Last comes each
 * {@link PackedBreakdown} after its length, where a reader that knows none does not look.
 */
public final class ResultsCodec {
    private static final int VERSION = 2;
    /** It has the holdings in the JSON. A database of the first release may hold entries that are not published yet. */
    private static final int FIRST_VERSION = 1;

    private static final List<Holding> NONE = PackedHoldings.of(List.of());

    record Head(
            long batch,
            List<IndexUpdate> indices,
            List<Instrument> instruments,
            @Nullable Feed feed,
            boolean continued,
            @Nullable List<Staleness> staleness) {
        Head {
            indices = List.copyOf(indices);
            instruments = List.copyOf(instruments);
        }
    }

    private ResultsCodec() {}

    public static byte[] encode(Results results) {
        PackedNumbers.Writer out = new PackedNumbers.Writer();
        byte[] head = Messages.encode(new Head(
                results.batch(),
                results.indices().stream()
                        .map(update -> update.withCompositions(day -> new Composition(
                                day.date(),
                                NONE,
                                day.parameters(),
                                day.breakdown() == null ? null : PackedBreakdown.FOLLOWS)))
                        .toList(),
                results.instruments(),
                results.feed(),
                results.continued(),
                results.staleness().isEmpty() ? null : results.staleness()));
        out.number(VERSION);
        out.block(head);
        results.indices().forEach(update -> update.compositions()
                .forEach(day -> out.block(day.packed().bytes())));
        IntradayLevels levels = results.intraday();
        out.number(levels.size());

        long lastSecond = 0;
        for (int row = 0; row < levels.size(); row++) {
            out.text(levels.id(row));
            out.number(levels.epochSecond(row) - lastSecond);
            out.level(levels.level(row), levels.decimals(row));

            lastSecond = levels.epochSecond(row);
        }
        results.indices().stream()
                .flatMap(update -> update.compositions().stream())
                .flatMap(day -> Stream.ofNullable(day.breakdown()))
                .forEachOrdered(breakdown -> out.block(breakdown.bytes()));
        return out.toBytes();
    }

    /** Throws {@link IllegalArgumentException} if the bytes are cut short, garbled or of an unknown version. */
    public static Results decode(byte[] bytes) {
        try {
            PackedNumbers.Reader in = new PackedNumbers.Reader(bytes);
            long version = in.number();
            if (version != VERSION && version != FIRST_VERSION) {
                throw new IllegalArgumentException("These results are in format " + version
                        + ", and the newest known is " + VERSION + ". Upgrade this service.");
            }
            Head head = Messages.decode(in.block(), Head.class);
            List<IndexUpdate> indices = version == FIRST_VERSION
                    ? head.indices()
                    : head.indices().stream()
                            .map(update -> update.withCompositions(day -> new Composition(
                                    day.date(), PackedHoldings.wrap(in.block()), day.parameters(), day.breakdown())))
                            .toList();
            IntradayLevels levels = levels(in);
            return new Results(
                    head.batch(),
                    indices.stream()
                            .map(update -> update.withCompositions(day -> withBreakdown(day, in)))
                            .toList(),
                    head.instruments(),
                    levels,
                    head.feed(),
                    head.continued(),
                    Objects.requireNonNullElse(head.staleness(), List.of()));
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("These results are cut short or garbled.", e);
        }
    }

    private static Composition withBreakdown(Composition day, PackedNumbers.Reader in) {
        return day.breakdown() == null
                ? day
                : new Composition(day.date(), day.holdings(), day.parameters(), PackedBreakdown.wrap(in.block()));
    }

    private static IntradayLevels levels(PackedNumbers.Reader in) {
        IntradayLevels.Builder levels = new IntradayLevels.Builder();
        long second = 0;
        for (long left = in.number(); left > 0; left--) {
            String id = in.text();
            second += in.number();
            double level = in.level();
            levels.add(id, in.decimals(), second, level);
        }
        return levels.build();
    }
}
