package org.indexwerk.formats.methods;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methods.futures.CurvePoint;
import org.indexwerk.engine.methods.futures.RollingFutures;
import org.indexwerk.formats.factsheet.CurveChart;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** The {@code futures} part of a definition. */
final class FuturesFormat extends MethodFormat<RollingFutures> {
    FuturesFormat() {
        super(RollingFutures.class, "futures", "Rolling futures", Shown.MEMBERS);
    }

    @Override
    Setting settings() {
        return Setting.optional(
                key(),
                "Futures contracts that are rolled into later ones.",
                Shape.group(
                                Setting.optional(
                                        "schedule",
                                        "For each root, twelve month codes: the contracts that are held as January to December begin.",
                                        Shape.mapOf(Shape.matching("[FGHJKMNQUVXZfghjkmnquvxz ]+"))),
                                Setting.optional(
                                        "multipliers",
                                        "With schedule: the field of data/ that gives each root's quantity.",
                                        Shape.TEXT),
                                Setting.optional(
                                        "root",
                                        "With constantMaturity or bestRollYield: whose contracts are held.",
                                        Shape.ID),
                                Setting.optional(
                                        "constantMaturity",
                                        "Rolls a little every day.",
                                        Shape.group(
                                                Setting.required(
                                                        "from",
                                                        "The number of the nearest contract that is held, from 1.",
                                                        Shape.whole(1, 119)),
                                                Setting.required("to", "That of the furthest.", Shape.whole(2, 120)),
                                                Setting.optional(
                                                        "countDays",
                                                        "The calendar whose days are counted. Default: the calculation days.",
                                                        Shape.TEXT))),
                                Setting.optional(
                                        "bestRollYield",
                                        "Rolls into the contract with the best roll yield.",
                                        Shape.group(
                                                Setting.required(
                                                        "monthsBeforeExpiry",
                                                        "The months from a contract's roll to its last trading day.",
                                                        Shape.whole(0, 119)),
                                                Setting.required(
                                                        "withinMonths",
                                                        "How far away a candidate's last trading day may be.",
                                                        Shape.whole(1, 120)))),
                                Setting.optional(
                                        "roll",
                                        "With schedule or bestRollYield: the month's calculation days on which it rolls.",
                                        Shape.group(
                                                Setting.required(
                                                        "from", "The first of them, from 1.", Shape.whole(1, 23)),
                                                Setting.required("days", "How many.", Shape.whole(1, 23)))))
                        .exactlyOneOf("schedule", "constantMaturity", "bestRollYield"));
    }

    @Override
    public @Nullable RollingFutures read(Section part) {
        RollingFutures.Choice choice = part.has("schedule")
                ? schedule(part)
                : part.has("constantMaturity")
                        ? constantMaturity(part)
                        : part.has("bestRollYield") ? bestRollYield(part) : null;
        return choice == null ? null : new RollingFutures(choice);
    }

    private static RollingFutures.@Nullable Choice schedule(Section part) {
        part.refuse("root", "The schedule names the roots");
        Section roots = part.section("schedule");
        Map<String, String> codes = new HashMap<>();
        if (roots != null) {
            for (YamlNode.Pair pair : roots.pairs()) {
                roots.refersTo(pair.key());
                codes.put(
                        pair.key().text(),
                        String.valueOf(roots.text(pair.key().text()))
                                .replace(" ", "")
                                .toUpperCase(Locale.ROOT));
            }
        }
        String multipliers = part.value("multipliers", "the name of a field in data/", Scalars::field);
        RollingFutures.Roll roll = roll(part);
        return roll == null || part.hasErrors()
                ? null
                : part.checked(() -> new RollingFutures.Schedule(codes, multipliers, roll));
    }

    private static RollingFutures.@Nullable Choice constantMaturity(Section part) {
        part.refuse("roll", "A constant maturity rolls every day");
        String root = root(part);
        Section terms = part.part("constantMaturity");
        if (terms == null) {
            return null;
        }
        Integer from = terms.whole("from");
        Integer to = terms.whole("to");
        String countDays = terms.value("countDays", "a calendar's name", Codes::calendar);
        return root == null || from == null || to == null
                ? null
                : part.checked(() -> new RollingFutures.ConstantMaturity(root, from, to, countDays));
    }

    private static RollingFutures.@Nullable Choice bestRollYield(Section part) {
        String root = root(part);
        RollingFutures.Roll roll = roll(part);
        Section terms = part.part("bestRollYield");
        Integer before = terms == null ? null : terms.whole("monthsBeforeExpiry");
        Integer within = terms == null ? null : terms.whole("withinMonths");
        return root == null || roll == null || before == null || within == null
                ? null
                : part.checked(() -> new RollingFutures.BestRollYield(root, before, within, roll));
    }

    private static @Nullable String root(Section part) {
        part.refuse("multipliers", "Only a schedule has several roots");
        part.require("root");
        return part.reference("root");
    }

    private static RollingFutures.@Nullable Roll roll(Section part) {
        part.require("roll");
        Section roll = part.part("roll");
        Integer from = roll == null ? null : roll.whole("from");
        Integer days = roll == null ? null : roll.whole("days");
        return from == null || days == null ? null : part.checked(() -> new RollingFutures.Roll(from, days));
    }

    @Override
    List<String> sentences(RollingFutures rules, IndexDefinition index) {
        String holds = "The index holds futures on " + Words.list(rules.choice().roots())
                + ". It is an excess return: no interest is added.";
        if (rules.choice() instanceof RollingFutures.ConstantMaturity constant) {
            return List.of(
                    holds,
                    "It holds the contracts number " + constant.from() + " to " + constant.to()
                            + ". Every day it rolls a little from the first of them into the last, so that their maturity stays the same.");
        }
        if (rules.choice() instanceof RollingFutures.BestRollYield best) {
            return List.of(
                    holds,
                    "A contract is rolled "
                            + (best.monthsBeforeExpiry() == 0
                                    ? "in the month in which it expires"
                                    : Words.count(best.monthsBeforeExpiry(), "month", "months") + " before it expires")
                            + ", into the one with the best roll yield among those that expire within "
                            + best.withinMonths() + " months.",
                    words(best.roll()));
        }
        RollingFutures.Schedule schedule = (RollingFutures.Schedule) rules.choice();
        return List.of(
                holds,
                "A fixed schedule says which contract is held in which month."
                        + (schedule.multipliers() == null
                                ? ""
                                : " Each root's quantity is its multiplier, and a new one comes in with the next roll."),
                words(schedule.roll()));
    }

    private static String words(RollingFutures.Roll roll) {
        return "A roll takes place "
                + (roll.days() == 1
                        ? "on the month's calculation day " + roll.from()
                        : "in equal parts on the month's calculation days " + roll.from() + " to "
                                + (roll.from() + roll.days() - 1))
                + ". A missing close or a disruption postpones a part.";
    }

    @Override
    public List<CurveChart> curves(List<Holding> holdings, Map<String, Double> parameters) {
        return CurveChart.of(CurvePoint.among(parameters), holdings);
    }

    @Override
    public Map<String, String> starters() {
        return Map.of(key(), """
                futures:
                  schedule:                       # ids such as FUTH24 in prices/ say root and delivery by themselves
                    FUT: HHMMMUUUZZZH             # the contract that is held as January to December begin
                  roll: {from: 5, days: 5}        # a fifth on each of the month's calculation days 5 to 9
                  # multipliers: size             # for several roots: a field in data/
                  # In place of schedule, with each contract's last_trading_day in instruments.csv:
                  # root: FUT
                  # bestRollYield: {monthsBeforeExpiry: 1, withinMonths: 13}
                  # constantMaturity: {from: 1, to: 2}   # without roll
                """);
    }
}
