package org.indexwerk.formats.downloads;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.actions.PriceSteps;
import org.indexwerk.formats.contents.Contents;

/**
 * Finds out which of the actions after an adjusted file's last close are in its closes. They contain the actions up to
 * the day of the download, which the file does not state. Comparing them with the instrument's other closes can show
 * it.
 */
final class LaterActions {
    private final PriceRows prices;
    private final Restoration restoration;
    private final Contents contents;
    private final int last;
    private final List<List<CorporateAction>> byDay = new ArrayList<>();
    private Series others = Series.EMPTY;

    LaterActions(PriceRows prices, Restoration restoration, Contents contents) {
        this.prices = prices;
        this.restoration = restoration;
        this.contents = contents;
        this.last = prices.closeBefore(prices.size());
    }

    void restore() {
        if (last < 0) {
            return;
        }
        LocalDate downloaded = prices.download.settings.downloaded();
        LocalDate latest = downloaded != null ? downloaded : LocalDate.now(ZoneOffset.UTC);
        Map<LocalDate, List<CorporateAction>> days = contents.actions.withDownloaded(prices.id).stream()
                .filter(action -> action.exDate().isAfter(prices.dateAt(last))
                        && !action.exDate().isAfter(latest)
                        && restoration.mayBeContained(action))
                .collect(Collectors.groupingBy(CorporateAction::exDate, TreeMap::new, Collectors.toList()));
        byDay.addAll(days.values());
        if (byDay.isEmpty()) {
            return;
        }
        others = contents.closesSoFar(prices.id);
        double[] factors = factors();
        boolean settled = downloaded != null
                && (prices.download.settings.adjusted() != null
                        || (prices.download.publisher.containsSplits()
                                && byDay.stream().flatMap(List::stream).noneMatch(PriceSteps::partsWithValue)));
        OptionalInt contained = settled ? OptionalInt.of(byDay.size()) : shown(factors);
        if (contained.isEmpty()) {
            leaveOpen(factors, downloaded != null);
            return;
        }
        for (int i = contained.getAsInt() - 1; i >= 0; i--) {
            List<CorporateAction> actions = byDay.get(i);
            if (Double.isNaN(factors[i])) {
                prices.refuse(restoration.lacksPrice(actions, dateOf(i)));
                return;
            }
            restoration.restore(dateOf(i), Restoration.words(actions), factors[i], PriceSteps.shareRatio(actions));
        }
    }

    /**
     * The price factors of the later actions. An amount of money is set against the first close after it, which is near
     * the adjusted close before it.
     */
    private double[] factors() {
        double[] factors = new double[byDay.size()];
        for (int i = 0; i < factors.length; i++) {
            int after = others.floor(dateOf(i).minusDays(1)) + 1;
            boolean nextDay = after > 0 && others.epochDayAt(after - 1) <= prices.lastDay() && factors.length == 1;
            double adjusted =
                    after == others.size() || after == 0 || nextDay ? prices.closes[last] : others.valueAt(after);
            factors[i] = PriceSteps.factor(byDay.get(i), adjusted, restoration.currency());
        }
        return factors;
    }

    /**
     * How many of the later ex-dates are in the closes. It compares them with the next close after the file, or else
     * with another file's last close before its end.
     */
    private OptionalInt shown(double[] factors) {
        int before = others.floor(prices.dateAt(last));
        OptionalInt shown = OptionalInt.empty();
        if (before + 1 < others.size()) {
            LocalDate date = others.dateAt(before + 1);
            double traded = others.valueAt(before + 1);
            for (int i = 0; i < factors.length && !dateOf(i).isAfter(date); i++) {
                traded *= factors[i];
            }
            shown = fitting(factors, traded / prices.closes[last], last, date);
        }
        if (shown.isPresent() || before < 0) {
            return shown;
        }
        LocalDate date = others.dateAt(before);
        int position = prices.closeFrom(date);
        boolean undisturbed = contents.actions.confirmedOf(prices.id).stream()
                .noneMatch(action -> restoration.mayBeContained(action)
                        && action.exDate().isAfter(date)
                        && !action.exDate().isAfter(prices.dateAt(last)));
        return undisturbed
                ? fitting(factors, others.valueAt(before) / prices.closes[position], position, date)
                : OptionalInt.empty();
    }

    /**
     * The number of ex-dates whose factors multiply to {@code seen}, if only one number fits. {@code seen} is the other
     * close divided by the file's.
     */
    private OptionalInt fitting(double[] factors, double seen, int position, LocalDate otherDate) {
        double[] sums = new double[factors.length + 1];
        int best = 0;
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + Math.log(factors[i - 1]);
            best = Math.abs(Math.log(seen) - sums[i]) < Math.abs(Math.log(seen) - sums[best]) ? i : best;
        }
        double distance = Double.POSITIVE_INFINITY;
        for (int i = 0; i < sums.length; i++) {
            distance = sums[i] == sums[best] ? distance : Math.min(distance, Math.abs(sums[i] - sums[best]));
        }
        long gap = Math.abs(ChronoUnit.DAYS.between(prices.dateAt(position), otherDate));
        boolean same = gap == 0 && Math.abs(Math.log(seen)) < 1e-6;
        return same
                        || (Evidence.fits(Math.log(seen) - sums[best], distance)
                                && Evidence.isVisible(distance, prices, position, gap))
                ? OptionalInt.of(best)
                : OptionalInt.empty();
    }

    /**
     * Closes that are all off by one factor give the same levels. So the question may stay open, unless they are
     * combined with other closes, amounts or share counts.
     */
    private void leaveOpen(double[] factors, boolean dated) {
        boolean meetsOthers = !others.isEmpty()
                || contents.demand().isCandidate(prices.id)
                || contents.actions.confirmedOf(prices.id).stream().anyMatch(this::isInMoney);
        // On a platform the next closes are still to come, and only a large step among them would raise a doubt.
        boolean meetsThemLater = contents.upload && Plausibility.escapesDoubts(factors[0]);
        if (!meetsOthers && !meetsThemLater) {
            return;
        }
        List<CorporateAction> first = byDay.get(0);
        prices.refuse("The closes of " + prices.id + " end before " + Restoration.words(first) + " of " + dateOf(0)
                + ", but may be adjusted for it if they were downloaded later. It would then count twice. "
                + (dated
                        ? prices.offer("adjusted: capital") + "  or {adjusted: splits} or {adjusted: none}"
                        : "The day of the download settles it. " + prices.offer("downloaded: DATE")));
    }

    private boolean isInMoney(CorporateAction action) {
        boolean paid = action.terms() instanceof CorporateAction.Payment && !restoration.isGross();
        int position = prices.closeFrom(action.exDate());
        return (paid || PriceSteps.partsWithValue(action)) && position <= last && prices.closeBefore(position) >= 0;
    }

    private LocalDate dateOf(int day) {
        return byDay.get(day).get(0).exDate();
    }
}
