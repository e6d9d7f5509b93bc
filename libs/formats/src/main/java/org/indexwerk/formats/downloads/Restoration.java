package org.indexwerk.formats.downloads;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.actions.PriceSteps;
import org.indexwerk.formats.contents.Actions;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.sources.FileSettings.Adjusted;
import org.jspecify.annotations.Nullable;

/**
 * Turns one instrument's adjusted closes back into closes as traded, so that each action counts once. It works from the
 * newest action to the oldest, since an amount of money fits only the closes of its own time.
 */
final class Restoration {
    /** A listed price for a spun-off share is an estimate, so a publisher's ratio may differ from it by this much. */
    private static final double LARGEST_DIFFERENCE = Math.log(1.15);

    private final PriceRows prices;
    private final Contents contents;
    private final boolean gross;
    private final boolean second;
    private final @Nullable Adjusted stated;
    private final Publisher publisher;

    /** What happens between two closes: the actions that the book lists, and the rows with a split in the file. */
    private record Step(List<CorporateAction> listed, List<Integer> splitRows) {}

    /** {@code gross} says that the closes contain the dividends too, and {@code second} that they only check others. */
    Restoration(PriceRows prices, boolean gross, boolean second, Contents contents) {
        this.second = second;
        this.prices = prices;
        this.contents = contents;
        this.gross = gross;
        this.stated = prices.download.settings.adjusted();
        this.publisher = prices.download.publisher;
    }

    void run() {
        if (prices.download.mayBeAdjusted()) {
            new LaterActions(prices, this, contents).restore();
        }
        steps().forEach((position, step) -> {
            List<CorporateAction> open = new ArrayList<>(step.listed());
            if (!step.splitRows().isEmpty()) {
                takeSplits(position, step.splitRows(), open);
            }
            if (prices.download.mayBeAdjusted() && position < prices.size() && prices.closeBefore(position) >= 0) {
                takeListed(position, open);
            }
        });
    }

    /** By the position of the first close after them, the newest first. */
    private Map<Integer, Step> steps() {
        Map<Integer, Step> steps = new TreeMap<>(Comparator.reverseOrder());
        for (CorporateAction action : contents.actions.confirmedOf(prices.id)) {
            if (action.exDate().toEpochDay() <= prices.lastDay()) {
                stepAt(steps, action.exDate()).listed().add(action);
            }
        }
        for (int i = 0; i < prices.splits.length; i++) {
            double ratio = prices.splits[i];
            boolean repeated = i > 0 && ratio == prices.splits[i - 1] && prices.rows.days[i] == prices.rows.days[i - 1];
            if (ratio < 0 || Double.isInfinite(ratio)) {
                prices.refuseBefore(
                        i,
                        prices.placeAt(i),
                        "The split of " + prices.id + " is no ratio above zero. Write 4 for a 4-for-1 split.");
            } else if (ratio > 0 && ratio != 1 && !repeated) {
                stepAt(steps, prices.dateAt(i)).splitRows().add(i);
            }
        }
        return steps;
    }

    private Step stepAt(Map<Integer, Step> steps, LocalDate date) {
        return steps.computeIfAbsent(prices.closeFrom(date), key -> new Step(new ArrayList<>(), new ArrayList<>()));
    }

    /** Takes the file's splits of one step, and removes from {@code listed} the actions that they stand for. */
    private void takeSplits(int position, List<Integer> splitRows, List<CorporateAction> listed) {
        int row = splitRows.get(splitRows.size() - 1);
        double ratio =
                splitRows.stream().mapToDouble(each -> prices.splits[each]).reduce(1, (a, b) -> a * b);
        if (Double.isNaN(ratio)) {
            return;
        }
        Optional<Boolean> shown = Evidence.contains(prices, position, ratio);
        if (stated == null && isInverted(position, ratio)) {
            prices.refuseBefore(
                    row,
                    prices.placeAt(row),
                    "The split of " + prices.id + " is ambiguous: it reads as " + Numbers.text(ratio)
                            + " new shares for one old, but the closes move the other way. Write "
                            + Numbers.text(1 / ratio) + " if that is meant.");
            return;
        }
        boolean contained = stated != null ? stated != Adjusted.NONE : shown.orElse(publisher.containsSplits());
        double listedRatio = PriceSteps.shareRatio(listed);
        boolean same = DownloadedActions.isSame(listedRatio, ratio) && listedRatio != 1;
        if (!same && listed.stream().anyMatch(PriceSteps::partsWithValue)) {
            listed.removeIf(action -> action.terms() instanceof CorporateAction.Payment);
            takeAsListed(position, row, ratio, contained, listed);
            listed.clear();
            return;
        }
        listed.removeIf(action -> Actions.ratioOf(action) != 1);
        if (contained && listedRatio == 1 && staysAdjusted(position)) {
            return;
        }
        if (contained) {
            double exact = same ? listedRatio : ratio;
            restore(prices.dateAt(row), "the split", exact, exact);
        }
        if (!second) {
            splitRows.forEach(new DownloadedActions(prices, contents)::addSplit);
        } else if (!same) {
            contents.report.note(
                    prices.placeAt(row),
                    "The second source has a split of " + prices.id + " on " + prices.dateAt(row) + " by "
                            + Numbers.text(ratio)
                            + ", which the book does not have. If it took place, list it in actions.csv.");
        }
    }

    private boolean isInverted(int position, double ratio) {
        int before = prices.closeBefore(position);
        return before >= 0
                && position < prices.size()
                && Evidence.lacks(prices.closes[position] / prices.closes[before] / ratio, ratio);
    }

    /**
     * Whether the closes are left adjusted. A volatility target applies no actions, closes that a platform has
     * accepted as adjusted must not change, and a second source follows a first that is left adjusted.
     */
    private boolean staysAdjusted(int position) {
        int before = prices.closeBefore(position);
        if (before >= 0) {
            Series accepted = second ? contents.closesSoFar(prices.id) : contents.known.closesOf(prices.id);
            int at = accepted.find(prices.dateAt(before));
            if (at >= 0 && DownloadedActions.isSame(accepted.valueAt(at), prices.closes[before])) {
                return true;
            }
        }
        return contents.demand().readersOf(prices.id).stream().anyMatch(reader -> reader.returns() == null);
    }

    /** The file has a split where the book lists a spin-off or a rights issue. That is how Yahoo books those. */
    private void takeAsListed(int position, int row, double ratio, boolean contained, List<CorporateAction> listed) {
        int before = prices.closeBefore(position);
        if (before < 0) {
            return;
        }
        double adjusted = prices.closes[before] / (contained ? 1 : ratio);
        double byTerms = PriceSteps.factor(listed, adjusted, currency());
        double rest = ratio / PriceSteps.shareRatio(listed);
        if (Double.isNaN(byTerms) ? rest < 1 || rest >= 2 : Math.abs(Math.log(ratio / byTerms)) > LARGEST_DIFFERENCE) {
            prices.refuseBefore(
                    row,
                    prices.placeAt(row),
                    "The split of " + prices.id + " on " + prices.dateAt(row) + " is " + Numbers.text(ratio)
                            + ", which does not fit " + words(listed) + " that the book lists."
                            + " Check the terms and their price. If the shares were also split, list that too.");
        } else if (contained) {
            // The ratio is rounded to three decimals, so the terms are more exact unless it gives a quoted price.
            boolean exact = Math.abs(byTerms - ratio) <= 0.0005 && !isInCents(adjusted * ratio);
            restore(prices.dateAt(row), words(listed), exact ? byTerms : ratio, ratio);
        }
    }

    private static boolean isInCents(double price) {
        return Math.abs(price * 100 - Math.rint(price * 100)) < 2e-5 * price;
    }

    /** Takes the listed actions of one step that the file has no split for. */
    private void takeListed(int position, List<CorporateAction> listed) {
        int before = prices.closeBefore(position);
        double close = prices.closes[before];
        List<CorporateAction> some =
                listed.stream().filter(this::mayBeContained).toList();
        if (some.isEmpty()) {
            checkAriva(position, listed);
            return;
        }
        double factor = PriceSteps.factor(some, close, currency());
        Optional<Boolean> contained = stated != null ? Optional.of(true) : shown(position, some, factor);
        LocalDate exDate = some.get(some.size() - 1).exDate();
        if (factor == 1 || contained.equals(Optional.of(false))) {
            return;
        }
        if (contained.isEmpty()) {
            prices.refuseBefore(
                    position,
                    prices.placeAt(position),
                    "The closes of " + prices.id + " may already be adjusted for " + words(some) + " of " + exDate
                            + ", which would then count twice. They go from " + Numbers.text(close) + " to "
                            + Numbers.text(prices.closes[position]) + ", which does not tell. " + ways(some));
        } else if (Double.isNaN(factor)) {
            prices.refuseBefore(position, prices.placeAt(position), lacksPrice(some, exDate));
        } else {
            restore(exDate, words(some), factor, PriceSteps.shareRatio(some));
        }
    }

    private Optional<Boolean> shown(int position, List<CorporateAction> actions, double factor) {
        List<CorporateAction> capital = actions.stream()
                .filter(action -> !(action.terms() instanceof CorporateAction.Payment))
                .toList();
        if (capital.isEmpty()) {
            return Optional.of(true);
        }
        Optional<Boolean> shown = Evidence.contains(prices, position, factor);
        if (shown.isPresent()) {
            return shown;
        }
        if (prices.splits.length > 0) {
            // Yahoo's column would have a split or a spin-off that its closes contain, but not always a rights issue.
            return capital.stream().anyMatch(action -> action.type() == CorporateAction.Type.RIGHTS)
                    ? Optional.empty()
                    : Optional.of(false);
        }
        double move = prices.closes[position] / prices.closes[prices.closeBefore(position)];
        boolean presumed = publisher.containsSplits()
                && capital.stream().allMatch(action -> action.type() == CorporateAction.Type.SPLIT)
                && PriceSteps.leansToContained(move, factor);
        return presumed ? Optional.of(true) : Optional.empty();
    }

    /** Ariva adjusts for dividends only if its user asks. A large dividend shows whether that was done. */
    private void checkAriva(int position, List<CorporateAction> payments) {
        double factor = PriceSteps.factor(payments, prices.closes[prices.closeBefore(position)], currency());
        if (stated == null
                && publisher == Publisher.ARIVA
                && factor > 1
                && Evidence.contains(prices, position, factor).orElse(false)) {
            prices.refuse("The closes of " + prices.id + " do not fall on the dividend of "
                    + payments.get(0).exDate() + ", so they seem adjusted for dividends. "
                    + prices.offer("adjusted: all")
                    + "  or {adjusted: splits}");
        }
    }

    /** Whether the closes can contain an action of that type. With a setting, they then do. */
    boolean mayBeContained(CorporateAction action) {
        if (action.terms() instanceof CorporateAction.Payment) {
            return gross;
        }
        return PriceSteps.partsWithValue(action) ? stated != Adjusted.SPLITS : Actions.ratioOf(action) != 1;
    }

    boolean isGross() {
        return gross;
    }

    void restore(LocalDate exDate, String what, double factor, double shareRatio) {
        prices.restoreBefore(exDate, factor, shareRatio);
        int position = prices.closeFrom(exDate);
        if (prices.closeBefore(position) >= 0) {
            contents.report.note(
                    prices.placeAt(Math.min(position, prices.size() - 1)),
                    "The closes of " + prices.id + " are already adjusted for " + what + " of " + exDate
                            + ". So that it counts once, the closes and dividends before it were multiplied by "
                            + Numbers.text(factor) + ".");
        }
    }

    String lacksPrice(List<CorporateAction> actions, LocalDate exDate) {
        return "The closes of " + prices.id + " are adjusted for " + words(actions) + " of " + exDate
                + ", and the terms do not tell by how much. Give the action its amount or price in the currency of the"
                + " closes, or download the closes as traded.";
    }

    private String ways(List<CorporateAction> actions) {
        boolean capital = actions.stream().anyMatch(PriceSteps::partsWithValue);
        return prices.offer("adjusted: " + (gross ? "all" : capital ? "capital" : "splits")) + "  or {adjusted: "
                + (capital && publisher.containsSplits() ? "splits" : "none") + "}";
    }

    @Nullable
    String currency() {
        return contents.ids.currencyOf(prices.id);
    }

    static String words(List<CorporateAction> actions) {
        return String.join(
                " and ",
                actions.stream()
                        .map(action -> action.type() == CorporateAction.Type.RIGHTS
                                ? "the rights issue"
                                : "the "
                                        + action.type()
                                                .label()
                                                .replace("spin_off", "spin-off")
                                                .replace('_', ' '))
                        .distinct()
                        .toList());
    }
}
