package org.indexwerk.contracts.results;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Gain.Source;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.Reweighting.Step;
import org.jspecify.annotations.Nullable;

/**
 * A close's {@link Breakdown} in few bytes, as it travels and is stored beside that day's holdings. Fractions are kept to
 * twelve decimals.
 *
 * <p>In {@link PackedNumbers}: the format's version, the turnover, the count of gains, the gains, and the reweightings. A
 * gain is its subject and its fraction. A reweighting is its subject, step, price and weight, and a reason unless it
 * stays. A subject of zero or more skips so many holdings and means the next one, -1 is followed by an instrument's id,
 * and a lower one is a source that is no member.
 */
public final class PackedBreakdown {
    /** Stands in the JSON of a message for one that follows in binary. */
    static final PackedBreakdown FOLLOWS = new PackedBreakdown(new byte[0]);

    private static final int VERSION = 1;
    private static final double UNITS = 1e12;
    private static final int BY_ID = -1;

    // Places in these lists are stored, so they only ever grow at the end.
    private static final List<Source> SOURCES = List.of(
            Source.MEMBER,
            Source.UNDERLYING,
            Source.HEDGE,
            Source.FINANCING,
            Source.FEES,
            Source.COSTS,
            Source.ROUNDING);
    private static final List<Step> STEPS = List.of(Step.STAYS, Step.JOINS, Step.LEAVES);

    private final byte[] bytes;

    private PackedBreakdown(byte[] bytes) {
        this.bytes = bytes;
    }

    public static PackedBreakdown wrap(byte[] bytes) {
        return new PackedBreakdown(bytes);
    }

    /** {@code held} are the instruments of that day's holdings, in their order. */
    static PackedBreakdown of(Breakdown breakdown, List<String> held) {
        PackedNumbers.Writer out = new PackedNumbers.Writer();
        out.number(VERSION);
        out.number(Math.round(breakdown.turnover() * UNITS));
        out.number(breakdown.gains().size());
        Cursor cursor = new Cursor(held);
        for (Gain gain : breakdown.gains()) {
            if (gain.source() == Source.MEMBER) {
                cursor.write(gain.instrument(), out);
            } else {
                out.number(BY_ID - SOURCES.indexOf(gain.source()));
            }
            out.number(Math.round(gain.fraction() * UNITS));
        }
        cursor = new Cursor(held);
        for (Reweighting line : breakdown.reweightings()) {
            cursor.write(line.instrument(), out);
            out.number(STEPS.indexOf(line.step()));
            out.price(line.price());
            out.number(Math.round(line.weightBefore() * UNITS));
            if (line.step() != Step.STAYS) {
                out.text(line.reason());
            }
        }
        return new PackedBreakdown(out.toBytes());
    }

    /** Throws an {@link IllegalArgumentException} if the bytes are of another version. */
    Breakdown unpack(List<String> held) {
        PackedNumbers.Reader in = new PackedNumbers.Reader(bytes);
        long version = in.number();
        if (version != VERSION) {
            throw new IllegalArgumentException("This breakdown is in format " + version + ". Upgrade this service.");
        }
        double turnover = in.number() / UNITS;
        List<Gain> gains = new ArrayList<>();
        Cursor cursor = new Cursor(held);
        for (long left = in.number(); left > 0; left--) {
            int subject = (int) in.number();
            gains.add(
                    subject >= BY_ID
                            ? new Gain(Source.MEMBER, cursor.read(subject, in), in.number() / UNITS)
                            : new Gain(SOURCES.get(BY_ID - subject), "", in.number() / UNITS));
        }
        List<Reweighting> lines = new ArrayList<>();
        cursor = new Cursor(held);
        while (in.hasMore()) {
            String id = cursor.read((int) in.number(), in);
            Step step = STEPS.get((int) in.number());
            lines.add(new Reweighting(id, step, in.level(), in.number() / UNITS, step == Step.STAYS ? "" : in.text()));
        }
        return new Breakdown(gains, turnover, lines);
    }

    /** They must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    @JsonValue
    String base64() {
        return Base64.getEncoder().encodeToString(bytes);
    }

    @JsonCreator
    static PackedBreakdown ofBase64(String text) {
        return new PackedBreakdown(Base64.getDecoder().decode(text));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PackedBreakdown packed && Arrays.equals(bytes, packed.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** Members nearly always come in the order of the holdings, and then take one byte each. */
    private static final class Cursor {
        private final List<String> held;
        private int next;

        Cursor(List<String> held) {
            this.held = held;
        }

        void write(String id, PackedNumbers.Writer out) {
            int skipped = held.subList(next, held.size()).indexOf(id);
            out.number(skipped);
            if (skipped == BY_ID) {
                out.text(id);
            } else {
                next += skipped + 1;
            }
        }

        String read(int skipped, PackedNumbers.Reader in) {
            if (skipped == BY_ID) {
                return in.text();
            }
            next += skipped + 1;
            return held.get(next - 1);
        }
    }
}
