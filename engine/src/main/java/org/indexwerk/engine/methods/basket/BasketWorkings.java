package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.jspecify.annotations.Nullable;

/** The tables that explain a basket's close. */
final class BasketWorkings {
    private final Journal journal;

    BasketWorkings(Journal journal) {
        this.journal = journal;
    }

    void level(List<Member> members, LocalDate day, double level) {
        int epochDay = Series.epochDay(day);
        journal.table(
                "Members at the close",
                List.of("instrument", "units", "price", "FX", "units × price × FX", "price is"),
                members.stream()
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
        journal.line(Journal.LEVEL, "level = the sum of units × price × FX = " + text(level));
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
                                        candidate.reason()),
                                List.of()))
                        .toList());
    }

    void newUnits(List<Member> members, Map<String, Double> weights, LocalDate day, double level) {
        String title = "New units";
        journal.line(title, "units = level × weight / (price × FX), from the level " + text(level));
        journal.table(
                title,
                List.of("instrument", "weight", "price", "FX", "units"),
                members.stream()
                        .map(member -> new Explanation.Row(
                                List.of(
                                        member.listing.id,
                                        Numbers.percent(weights.getOrDefault(member.listing.id, 0.0)),
                                        text(member.price),
                                        text(member.fx.on(Series.epochDay(day))),
                                        text(member.units)),
                                facts(member, day)))
                        .toList());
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
