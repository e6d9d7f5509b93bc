package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Journal;

/** Takes a merged, delisted or nationalised member out at the close of its effective date, for a basket that does not freeze it. */
final class Leavers {
    private Leavers() {}

    /** Scales all units and the cash so that the basket is worth {@code level} without them. */
    static void remove(Members members, CashAccount cash, LocalDate day, double level, Journal journal) {
        List<Member> leaving = members.all().stream().filter(Member::isFrozen).toList();
        for (Member leaver : leaving) {
            // What it is worth is sold, and bought of the others.
            journal.ledger().trade(day, 2 * Math.abs(leaver.value(Series.epochDay(day))) / level);
            Adjustment bar = leaver.listing.bar;
            Member buyer = bar == null || bar.other() == null ? null : members.find(bar.other());
            String payment = "";
            if (bar != null && buyer != null && !buyer.isFrozen() && !members.holdOneShareEach()) {
                buyer.units += leaver.units * bar.newShares() / bar.oldShares();
                payment = " Its units become " + text(bar.newShares()) + " for " + text(bar.oldShares()) + " of "
                        + buyer.listing.id + ".";
            }
            journal.event(
                    day,
                    Event.Kind.DROPPED,
                    leaver.listing.id,
                    "It leaves at " + text(leaver.price) + (bar == null ? "" : ", after " + bar.title()) + "." + payment
                            + " All units are scaled so that the level stays.",
                    bar == null ? List.of() : List.of(bar.ref()));
        }
        members.keepOnly(member -> !member.isFrozen(), day);
        double rest = members.value(day) + cash.balance;
        if (!(rest > 0)) {
            throw new CalculationException("Without " + leaving.get(0).listing.id + ", which leaves on " + day
                    + ", the basket holds nothing of value. Give it other members.");
        }
        cash.balance *= level / rest;
        members.scale(
                level / rest,
                day,
                "the removal of "
                        + leaving.stream().map(member -> member.listing.id).collect(Collectors.joining(" and ")));
    }
}
