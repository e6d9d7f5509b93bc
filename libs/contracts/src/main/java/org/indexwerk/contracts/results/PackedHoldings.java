package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.IndexShares;
import org.jspecify.annotations.Nullable;

/**
 * One day's holdings in few bytes, as they travel and are stored. Every number comes back to the last bit. A long
 * history has tens of millions of holdings, so they are unpacked only when somebody reads them.
 *
 * <p>In {@link PackedNumbers}: the format's version, the length of the instruments' ids, those ids as texts, and the
 * index's value. Each holding then has flags, its units, its price, its FX rate if that has changed, its weight, and
 * the terms of a divisor if it has any. A weight is the distance, in doubles, from what the other figures give.
 */
public final class PackedHoldings extends AbstractList<Holding> {

    private static final int VERSION = 1;
    private static final int USUAL_BYTES = 16;
    private static final int NEW_FX = 1;
    private static final int SHARES = 2;
    private static final int FREE_FLOAT = 4;
    private static final int CAPPING_FACTOR = 8;

    private final byte[] bytes;
    private volatile @Nullable List<Holding> unpacked;

    private PackedHoldings(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Throws an {@link IllegalArgumentException} if the bytes are of another version. */
    public static PackedHoldings wrap(byte[] bytes) {
        long version = new PackedNumbers.Reader(bytes).number();
        if (version != VERSION) {
            throw new IllegalArgumentException("These holdings are in format " + version + ". Upgrade this service.");
        }
        return new PackedHoldings(bytes);
    }

    public static PackedHoldings of(List<Holding> holdings) {
        if (holdings instanceof PackedHoldings packed) {
            return packed;
        }
        return new Packer().pack(holdings);
    }

    /** Packs one index's days in turn. Most have the instruments of the day before, whose ids it then has ready. */
    public static final class Packer {
        private final List<String> instruments = new ArrayList<>();
        private byte[] ids = {};

        public PackedHoldings pack(List<Holding> holdings) {
            boolean same = holdings.size() == instruments.size();
            for (int i = 0; same && i < holdings.size(); i++) {
                same = holdings.get(i).instrument().equals(instruments.get(i));
            }
            if (!same) {
                instruments.clear();
                holdings.forEach(holding -> instruments.add(holding.instrument()));
                PackedNumbers.Writer texts = new PackedNumbers.Writer();
                instruments.forEach(texts::text);
                ids = texts.toBytes();
            }
            return packed(ids, holdings);
        }

        /** The next day's, with its breakdown if it has one. */
        public Composition composition(
                LocalDate day, List<Holding> holdings, Map<String, Double> parameters, @Nullable Breakdown breakdown) {
            PackedHoldings packed = pack(holdings);
            return new Composition(
                    day, packed, parameters, breakdown == null ? null : PackedBreakdown.of(breakdown, instruments));
        }
    }

    private static PackedHoldings packed(byte[] ids, List<Holding> holdings) {
        PackedNumbers.Writer out = new PackedNumbers.Writer(ids.length + USUAL_BYTES * (holdings.size() + 2));
        out.number(VERSION);
        out.block(ids);
        double value = holdings.isEmpty()
                ? 0
                : valueOf(holdings.get(0)) / holdings.get(0).weight();
        out.exact(value);
        double fx = 1;
        for (Holding holding : holdings) {
            IndexShares terms = holding.shares();
            boolean newFx = Double.compare(holding.fx(), fx) != 0;
            fx = holding.fx();
            out.number((newFx ? NEW_FX : 0) | flagsOf(terms));
            out.exact(holding.units());
            out.price(holding.price());
            if (newFx) {
                out.exact(fx);
            }
            out.number(Double.doubleToLongBits(holding.weight()) - Double.doubleToLongBits(valueOf(holding) / value));
            if (terms != null) {
                out.exact(terms.shares());
                out.exact(terms.divisor());
                Optional.ofNullable(terms.freeFloat()).ifPresent(out::exact);
                Optional.ofNullable(terms.cappingFactor()).ifPresent(out::exact);
            }
        }
        return new PackedHoldings(out.toBytes());
    }

    private static double valueOf(Holding holding) {
        return holding.units() * holding.price() * holding.fx();
    }

    private static int flagsOf(@Nullable IndexShares terms) {
        return terms == null
                ? 0
                : SHARES
                        | (terms.freeFloat() == null ? 0 : FREE_FLOAT)
                        | (terms.cappingFactor() == null ? 0 : CAPPING_FACTOR);
    }

    /** They must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    /** In their order, without unpacking the rest. */
    List<String> instruments() {
        PackedNumbers.Reader in = new PackedNumbers.Reader(bytes);
        in.number();
        return texts(in.block());
    }

    /** The instruments that some days hold. Most days have those of the day before, and are not unpacked. */
    public static Set<String> instrumentsOf(List<PackedHoldings> days) {
        Set<String> all = new LinkedHashSet<>();
        byte[] before = {};
        for (PackedHoldings day : days) {
            PackedNumbers.Reader in = new PackedNumbers.Reader(day.bytes);
            in.number();
            byte[] ids = in.block();
            if (!Arrays.equals(ids, before)) {
                all.addAll(texts(ids));
            }
            before = ids;
        }
        return all;
    }

    private static List<String> texts(byte[] ids) {
        List<String> texts = new ArrayList<>();
        for (PackedNumbers.Reader in = new PackedNumbers.Reader(ids); in.hasMore(); ) {
            texts.add(in.text());
        }
        return texts;
    }

    @Override
    public Holding get(int position) {
        return unpacked().get(position);
    }

    @Override
    public int size() {
        return unpacked().size();
    }

    private List<Holding> unpacked() {
        List<Holding> holdings = unpacked;
        if (holdings == null) {
            holdings = unpack();
            unpacked = holdings;
        }
        return holdings;
    }

    private List<Holding> unpack() {
        PackedNumbers.Reader in = new PackedNumbers.Reader(bytes);
        in.number();
        List<String> ids = texts(in.block());
        double value = in.exact();
        double fx = 1;
        List<Holding> holdings = new ArrayList<>(ids.size());
        for (String id : ids) {
            long flags = in.number();
            double units = in.exact();
            double price = in.level();
            fx = (flags & NEW_FX) == 0 ? fx : in.exact();
            double weight = Double.longBitsToDouble(Double.doubleToLongBits(units * price * fx / value) + in.number());
            holdings.add(new Holding(id, units, price, fx, weight, (flags & SHARES) == 0 ? null : terms(flags, in)));
        }
        return holdings;
    }

    private static IndexShares terms(long flags, PackedNumbers.Reader in) {
        double shares = in.exact();
        double divisor = in.exact();
        Double freeFloat = (flags & FREE_FLOAT) == 0 ? null : Double.valueOf(in.exact());
        Double cappingFactor = (flags & CAPPING_FACTOR) == 0 ? null : Double.valueOf(in.exact());
        return new IndexShares(shares, freeFloat, cappingFactor, divisor);
    }
}
