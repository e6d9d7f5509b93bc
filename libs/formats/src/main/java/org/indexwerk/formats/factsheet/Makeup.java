package org.indexwerk.formats.factsheet;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methods.futures.CurvePoint;
import org.indexwerk.engine.review.IndexShares;
import org.jspecify.annotations.Nullable;

/** A composition as a page shows it: the largest members, and the weights by country and currency. */
public record Makeup(
        String date,
        String count,
        List<Line> members,
        int hidden,
        List<Share> countries,
        List<Share> currencies,
        String total,
        List<Fact> parameters,
        boolean hasShares) {
    private static final int MOST_MEMBERS = 100;

    /** {@code value} is in index points, and {@code bar} in percent of the largest weight. */
    public record Line(
            String instrument,
            String name,
            String country,
            String currency,
            String units,
            String price,
            String fx,
            String value,
            String weight,
            double bar,
            String shares,
            String freeFloat,
            String cappingFactor) {
        public boolean hasName() {
            return !name.equals(instrument);
        }
    }

    /** The weight of one country or currency. */
    public record Share(String name, String weight, double bar) {}

    /** {@code instruments} need not have every member. {@code currency} is the index's. */
    public static Makeup of(
            LocalDate date,
            List<Holding> holdings,
            Map<String, Instrument> instruments,
            String currency,
            Map<String, Double> parameters) {
        Function<Holding, Instrument> about =
                held -> instruments.getOrDefault(held.instrument(), Instrument.unlisted(held.instrument()));
        List<Holding> members = holdings.stream()
                .sorted(Comparator.comparingDouble(Holding::weight).reversed())
                .toList();
        double largest = members.stream()
                .mapToDouble(member -> Math.abs(member.weight()))
                .reduce(1e-9, Math::max);
        List<Line> lines = members.stream()
                .limit(MOST_MEMBERS)
                .map(member -> new Line(
                        member.instrument(),
                        Objects.requireNonNullElse(about.apply(member).name(), member.instrument()),
                        Objects.requireNonNullElse(about.apply(member).country(), ""),
                        Objects.requireNonNullElse(about.apply(member).currency(), ""),
                        Words.number(member.units()),
                        Words.number(member.price()),
                        Words.number(member.fx()),
                        Words.number(value(member)),
                        Words.percent(member.weight(), 2),
                        bar(member.weight() / largest),
                        term(member, IndexShares::shares, Words::number),
                        term(member, IndexShares::freeFloat, fraction -> Words.percent(fraction, 0)),
                        term(member, IndexShares::cappingFactor, factor -> Numbers.decimal(factor, 4)
                                .toPlainString())))
                .toList();
        return new Makeup(
                Words.date(date),
                Words.count(members.size(), "member", "members"),
                lines,
                members.size() - lines.size(),
                members.stream().allMatch(member -> about.apply(member).country() == null)
                        ? List.of()
                        : shares(members, member -> Optional.ofNullable(
                                        about.apply(member).country())
                                .map(Words::country)
                                .orElse("Not stated")),
                shares(
                        members,
                        member -> MinorUnits.major(
                                Objects.requireNonNullElse(about.apply(member).currency(), currency))),
                Words.number(members.stream().mapToDouble(Makeup::value).sum()),
                parameters.entrySet().stream()
                        .filter(term -> !CurvePoint.isOne(term.getKey()))
                        .map(term -> new Fact(Words.title(term.getKey()), Words.number(term.getValue())))
                        .toList(),
                members.stream().anyMatch(member -> member.shares() != null));
    }

    private static String term(
            Holding member, Function<IndexShares, @Nullable Double> term, Function<Double, String> words) {
        return Optional.ofNullable(member.shares()).map(term).map(words).orElse("");
    }

    private static double value(Holding member) {
        return member.units() * member.price() * member.fx();
    }

    private static List<Share> shares(List<Holding> members, Function<Holding, String> group) {
        return members.stream()
                .collect(Collectors.groupingBy(group, TreeMap::new, Collectors.summingDouble(Holding::weight)))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(share -> new Share(share.getKey(), Words.percent(share.getValue(), 1), bar(share.getValue())))
                .toList();
    }

    private static double bar(double fraction) {
        return Math.round(Math.abs(fraction) * 1000) / 10.0;
    }
}
