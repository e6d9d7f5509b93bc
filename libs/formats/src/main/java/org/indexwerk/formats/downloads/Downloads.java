package org.indexwerk.formats.downloads;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.actions.PriceSteps;
import org.indexwerk.formats.contents.Actions;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.layouts.ValueKind;

/** Brings the closes and actions of a book's price files into the form in which they were traded. */
public final class Downloads {
    /** How far buy-backs may take the change of a share count from a split's whole ratio. */
    private static final double NEAR_A_RATIO = 0.03;

    private final Contents contents;
    private final boolean second;
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Span> withUntoldSplits = new ArrayList<>();

    private record Waiting(PriceRows prices, DownloadedPayments payments) {}

    private record Span(String id, Download download, LocalDate first) {}

    /** A {@code second} source gives closes to compare, and neither actions nor volumes. */
    public Downloads(Contents contents, boolean second) {
        this.second = second;
        this.contents = contents;
    }

    /** Adjusted closes wait for {@link #finish}, because other files may show what they contain. */
    public void add(PriceRows prices, DownloadedPayments payments) {
        if (prices.download.mayBeAdjusted()) {
            waiting.add(new Waiting(prices, payments));
        } else {
            take(prices, payments);
        }
    }

    /** The newest file comes first, so that an older one is held against closes that are as traded by then. */
    public void finish() {
        if (waiting.isEmpty()) {
            return;
        }
        waiting.sort(Comparator.comparingInt((Waiting each) -> each.prices().lastDay())
                .reversed());
        for (Waiting each : waiting) {
            contents.report.reading(each.prices().download.file, findings -> take(each.prices(), each.payments()));
        }
        waiting.clear();
    }

    private void takeSecond(PriceRows prices) {
        if (prices.download.mayBeAdjusted() && GrossCloses.areCertain(prices, contents)) {
            prices.refuse("The closes of " + prices.id + " are adjusted for dividends, and so cannot check others."
                    + " Download the closes as traded. They can stay if they contain no dividend after all. "
                    + prices.offer("adjusted: splits"));
        } else if (prices.download.mayBeAdjusted() || prices.splits.length > 0) {
            new Restoration(prices, false, true, contents).run();
            prices.roundRestored();
        }
        contents.series(ValueKind.CLOSE, true).add(prices.id, prices.download.file, prices.rows, prices.closes);
    }

    private void take(PriceRows prices, DownloadedPayments payments) {
        if (second) {
            takeSecond(prices);
            return;
        }
        Download download = prices.download;
        boolean gross = download.mayBeAdjusted() && GrossCloses.check(prices, contents);
        if (download.mayBeAdjusted() || prices.splits.length > 0) {
            new Restoration(prices, gross, false, contents).run();
            prices.roundRestored();
        }
        if (!gross) {
            payments.addActions();
        }
        int last = prices.closeBefore(prices.size());
        if (download.mayBeAdjusted() && download.settings.adjusted() == null && download.splits == null && last >= 0) {
            withUntoldSplits.add(new Span(prices.id, download, prices.dateAt(prices.closeFrom(0))));
        }
        contents.series(ValueKind.CLOSE).add(prices.id, download.file, prices.rows, prices.closes);
        if (prices.volumes.length > 0) {
            for (int i = 0; i < prices.size(); i++) {
                prices.volumes[i] = Double.isNaN(prices.closes[i]) ? Double.NaN : prices.volumes[i];
            }
            contents.series(ValueKind.VOLUME).add(prices.id, download.file, prices.rows, prices.volumes);
        }
    }

    /** Holds the finished facts against each other. */
    public void check(Facts facts) {
        for (Span span : withUntoldSplits) {
            Series counts = facts.shares()
                    .getOrDefault(span.id(), contents.known.shares().getOrDefault(span.id(), Series.EMPTY));
            if (counts.size() > 1 && contents.demand().isCandidate(span.id())) {
                requireListedSplits(span, counts);
            }
        }
        for (String instrument : new TreeSet<>(facts.actions().keySet())) {
            facts.actionsOf(instrument).forEach(action -> noteIfContained(action, facts));
        }
    }

    /** A selection multiplies closes by share counts, so both must be of the same shares. */
    private void requireListedSplits(Span span, Series counts) {
        List<CorporateAction> listed = contents.actions.withDownloaded(span.id());
        for (int i = Math.max(1, counts.floor(span.first()) + 1); i < counts.size(); i++) {
            LocalDate from = counts.dateAt(i - 1);
            LocalDate to = counts.dateAt(i);
            double change = counts.valueAt(i) / counts.valueAt(i - 1);
            // A count is often reported long after the day that it is of.
            boolean explained = listed.stream()
                    .anyMatch(action -> Actions.ratioOf(action) != 1
                            && !action.exDate().isBefore(from.minusYears(1))
                            && !action.exDate().isAfter(to));
            if (!explained && isLikeASplit(Math.max(change, 1 / change))) {
                contents.report.error(
                        new Place(span.download().file, span.download().headerLine),
                        "The share count of " + span.id() + " changes by a factor of " + Numbers.text(change)
                                + " between " + from + " and " + to
                                + ". If these closes are adjusted for a split there,"
                                + " a selection would get its market cap wrong: list the split in actions.csv."
                                + " Or else confirm that none is missing. "
                                + span.download().settings.hints().offer("adjusted: splits"));
                return;
            }
        }
    }

    private static boolean isLikeASplit(double change) {
        return (change > 1.9 && Math.abs(change / Math.rint(change) - 1) <= NEAR_A_RATIO)
                || Math.abs(change / 1.5 - 1) <= NEAR_A_RATIO / 3;
    }

    /**
     * Notes closes that seem adjusted for a listed split. The calculation will doubt them, and this note names the
     * setting that helps.
     */
    private void noteIfContained(CorporateAction action, Facts facts) {
        if (Actions.ratioOf(action) == 1) {
            return;
        }
        Series closes = facts.series(SeriesKind.CLOSES, action.instrument());
        int before = closes.floor(action.exDate().minusDays(1));
        if (before < 0 || before + 1 == closes.size()) {
            return;
        }
        double ratio = PriceSteps.shareRatio(facts.actionsOf(action.instrument()).stream()
                .filter(other -> closes.floor(other.exDate().minusDays(1)) == before)
                .toList());
        if (Evidence.lacks(closes.valueAt(before + 1) / closes.valueAt(before), ratio)) {
            Place close = contents.of(FactRef.of(FactRef.Kind.CLOSE, action.instrument(), closes.dateAt(before)))
                    .orElseThrow();
            contents.report.note(
                    contents.of(action.ref()).orElse(close),
                    "The closes of " + action.instrument() + " in " + close.file() + " seem already adjusted for "
                            + Restoration.words(List.of(action)) + " of " + action.exDate()
                            + ", which would then count twice. If they are, say {adjusted: splits} for the file in sources.yaml.");
        }
    }
}
