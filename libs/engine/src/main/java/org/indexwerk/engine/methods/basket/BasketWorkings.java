package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.IndexShares;
import org.indexwerk.engine.review.Review;
import org.jspecify.annotations.Nullable;

/** The tables that explain a basket's close. */
final class BasketWorkings {
    static final String NEW_UNITS = "New units";

    private final Journal journal;

    BasketWorkings(Journal journal) {
        this.journal = journal;
    }

    void level(Members members, double cash, LocalDate day, double level) {
        int epochDay = Series.epochDay(day);
        journal.table(
                "Members at the close",
                List.of("instrument", "units", "price", "FX", "units × price × FX", "price is"),
                members.all().stream()
                        .map(member -> new Explanation.Row(
                                List.of(
                                        member.listing.id,
                                        text(member.units),
                                        text(member.price),
                                        text(member.fx.on(epochDay)),
                                        text(member.value(epochDay)),
                                        origin(member, day)),
                                facts(member, day)))
                        .toList());
        Divisor divisor = members.divisor();
        if (divisor != null) {
            shares("Shares at the close", members, divisor, day);
            journal.line(
                    Journal.LEVEL,
                    "level = the sum of shares × price × FX / divisor = " + text(level * divisor.value()) + " / "
                            + text(divisor.value()) + " = " + text(level));
        } else {
            journal.line(
                    Journal.LEVEL,
                    "level = the sum of units × price × FX" + (cash == 0 ? "" : ", and the cash of " + text(cash))
                            + " = " + text(level));
        }
    }

    private void shares(String title, Members members, Divisor divisor, LocalDate day) {
        journal.line(title, "shares = units × the divisor " + text(divisor.value()));
        journal.table(
                title,
                List.of("instrument", "shares", "free float", "capping factor", "shares × price × FX"),
                members.all().stream()
                        .map(member -> {
                            IndexShares terms = divisor.sharesOf(member.listing.id, member.units);
                            return new Explanation.Row(
                                    List.of(
                                            member.listing.id,
                                            text(terms.shares()),
                                            terms.freeFloat() == null ? "" : Numbers.percent(terms.freeFloat()),
                                            terms.cappingFactor() == null ? "" : text(terms.cappingFactor()),
                                            text(member.value(Series.epochDay(day)) * divisor.value())),
                                    List.of());
                        })
                        .toList());
    }

    void selection(Review review) {
        String title = "Selection of " + review.dates().selectionDay();
        List<Candidate> inSectors = review.candidates().stream()
                .filter(candidate -> candidate.verdict() != Candidate.Verdict.SECTOR)
                .toList();
        journal.line(
                title,
                "In the index's currency. Instruments outside its sectors, not shown: "
                        + (review.candidates().size() - inSectors.size()) + ".");
        journal.table(
                title,
                List.of("instrument", "market cap", "traded value", "rank", "weight", "reason"),
                inSectors.stream()
                        .map(candidate -> new Explanation.Row(
                                List.of(
                                        candidate.instrument(),
                                        whole(candidate.marketCap()),
                                        whole(candidate.tradedValue()),
                                        Objects.toString(candidate.rank(), ""),
                                        candidate.weight() == null ? "" : Numbers.percent(candidate.weight()),
                                        candidate.reason()
                                                + (candidate.figure() == null
                                                        ? ""
                                                        : "; ranked by " + text(candidate.figure()))),
                                List.of()))
                        .toList());
    }

    void newUnits(Members members, Rebalancing.Mix mix, LocalDate day, double level) {
        String title = NEW_UNITS;
        Map<String, Double> weights = mix.weights();
        if (mix.cash() != 0) {
            journal.line(title, "cash = level × " + Numbers.percent(mix.cash()) + " = " + text(level * mix.cash()));
        }
        journal.line(title, "units = level × weight / (price × FX), from the level " + text(level));
        journal.table(
                title,
                List.of("instrument", "weight", "price", "FX", "units"),
                members.all().stream()
                        .map(member -> new Explanation.Row(
                                List.of(
                                        member.listing.id,
                                        Numbers.percent(weights.getOrDefault(member.listing.id, 0.0)),
                                        text(member.price),
                                        text(member.fx.on(Series.epochDay(day))),
                                        text(member.units)),
                                facts(member, day)))
                        .toList());
        Optional.ofNullable(members.divisor()).ifPresent(divisor -> shares("New shares", members, divisor, day));
    }

    private static String origin(Member member, LocalDate day) {
        LocalDate closeDate = member.closeDate();
        if (member.isInsolvent() && member.price == 0) {
            return "zero: insolvent";
        }
        if (closeDate == null) {
            return "the value at its spin-off";
        }
        if (closeDate.equals(day)) {
            return member.listing.isJudgedOn(day) ? "set by expert judgement" : "the close";
        }
        return (member.isFrozen() ? "frozen, from the close of " : "carried from the close of ") + closeDate;
    }

    private static List<FactRef> facts(Member member, LocalDate day) {
        List<FactRef> facts = new ArrayList<>(member.listing.closeRef(member.closeDate()));
        facts.addAll(member.fx.conversion.on(day).facts());
        return facts;
    }

    private static String whole(@Nullable Double amount) {
        return amount == null ? "" : text(Math.rint(amount));
    }
}
