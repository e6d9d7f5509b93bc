package org.indexwerk.publication.desk;

import static org.indexwerk.publication.matters.MatterKind.ACTION;
import static org.indexwerk.publication.matters.MatterKind.CORRECTION;
import static org.indexwerk.publication.matters.MatterKind.DOUBT;
import static org.indexwerk.publication.matters.MatterKind.FAILED;
import static org.indexwerk.publication.matters.MatterKind.FEED;
import static org.indexwerk.publication.matters.MatterKind.FILE;
import static org.indexwerk.publication.matters.MatterKind.HOLDUP;
import static org.indexwerk.publication.matters.MatterKind.LIVE;
import static org.indexwerk.publication.matters.MatterKind.PROPOSAL;
import static org.indexwerk.publication.matters.MatterKind.REVIEW;
import static org.indexwerk.publication.matters.MatterKind.TICK;
import static org.indexwerk.publication.matters.MatterKind.WAITING;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.calculation.CalculationProgress;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.clients.CorporateActionsClient;
import org.indexwerk.contracts.clients.IndexCalcClient;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.clients.RebalanceClient;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;

/** Asks the other services at once what needs a person. One that does not answer costs only its own part. */
final class Survey {
    private static final int MOST_ITEMS = 1000;
    private static final int PROPOSALS_A_PAGE = 200;

    final Supplier<Optional<List<IndexStanding>>> indices;
    final Supplier<Optional<OpenDoubts>> doubts;
    final Supplier<Optional<FeedState>> feed;
    final Supplier<Optional<List<HeldTick>>> heldTicks;
    final Supplier<Optional<CountedPage<Alert>>> alerts;
    final Supplier<Optional<List<CorrectionView>>> corrections;

    private final Supplier<Optional<CalculationProgress>> calculation;
    private final Supplier<Optional<List<ProposalReply>>> proposals;
    private final Supplier<Optional<CountedPage<ReviewSummary>>> failedReviews;
    private final Supplier<Optional<List<CollectorView>>> collectors;
    private final Agenda agenda = new Agenda();
    private final Asker asker;
    private final boolean operator;

    /** Sends a question now, and waits when the answer is wanted. It then throws a {@link Declined} if there is none. */
    interface Asker {
        <C, T> Supplier<T> ask(Class<C> client, Function<C, T> question);
    }

    Survey(Asker asker, boolean operator) {
        this.asker = asker;
        this.operator = operator;
        indices = ask(IndexCalcClient.class, calc -> calc.indices(null), WAITING, FAILED, LIVE);
        calculation = ask(IndexCalcClient.class, IndexCalcClient::progress, HOLDUP);
        doubts = ask(IndexCalcClient.class, IndexCalcClient::doubts, DOUBT);
        feed = ask(MarketDataClient.class, MarketDataClient::feed, FEED);
        heldTicks = operator ? ask(MarketDataClient.class, MarketDataClient::heldTicks, TICK) : Optional::empty;
        collectors = operator ? ask(MarketDataClient.class, MarketDataClient::collectors, FILE) : Optional::empty;
        alerts = ask(CorporateActionsClient.class, actions -> actions.alerts(null, null, MOST_ITEMS), ACTION);
        corrections = ask(
                MarketDataClient.class,
                data -> Page.all(after -> data.corrections(CorrectionView.PENDING, after, MOST_ITEMS)),
                CORRECTION);
        proposals = ask(
                MarketDataClient.class,
                data -> Page.all(after -> data.proposals("open", null, after, PROPOSALS_A_PAGE)),
                PROPOSAL);
        failedReviews = ask(RebalanceClient.class, rebalance -> rebalance.reviews("failed", null, MOST_ITEMS), REVIEW);
    }

    /** Without an answer, the service's silence is a matter, and the kinds that it {@code tells} of are unknown. */
    <C, T> Supplier<Optional<T>> ask(Class<C> client, Function<C, T> question, MatterKind... tells) {
        Supplier<T> reply = asker.ask(client, question);
        return () -> {
            try {
                return Optional.of(reply.get());
            } catch (Declined declined) {
                agenda.markUnknown(tells);
                agenda.add(Matters.ofSilence(Services.nameOf(client), declined), true);
                return Optional.empty();
            }
        };
    }

    /**
     * @param person who reads it
     * @param builtOn the indices that an index is built on
     */
    Agenda agenda(String person, Function<String, Set<String>> builtOn) {
        List<OpenDoubts.Item> open = doubts.get().map(OpenDoubts::items).orElse(List.of());
        for (int place = 0; place < open.size(); place++) {
            agenda.add(Matters.of(open.get(place), place, operator), true);
        }
        addIndices(open, builtOn);
        addAlerts(open);
        feed.get().ifPresent(state -> agenda.add(Matters.ofFeed(state, operator)));
        add(heldTicks.get(), Matters::of);
        add(corrections.get(), Matters::of);
        add(proposals.get(), proposal -> Matters.of(proposal, person));
        add(failedReviews.get().map(page -> itemsOf(page, REVIEW)), Matters::of);
        return agenda;
    }

    private void addIndices(List<OpenDoubts.Item> open, Function<String, Set<String>> builtOn) {
        List<IndexStanding> all = indices.get().orElse(List.of());
        Set<String> doubted = open.stream()
                .filter(OpenDoubts.Item::waiting)
                .flatMap(doubt -> doubt.indices().stream())
                .collect(Collectors.toSet());
        IndexMatters matters = new IndexMatters(
                agenda, calculation.get().map(CalculationProgress::holdup).orElse(null), operator);
        Set<LocalDate> awaited = addFiles(all, doubted);
        matters.addCloses(
                all,
                doubted,
                index ->
                        awaited.contains(index.nextDay()) || !Collections.disjoint(doubted, builtOn.apply(index.id())));
        matters.addLiveLevels(
                all.stream().filter(index -> index.liveLevels() != null).toList(), builtOn);
    }

    /**
     * Returns the days whose files are awaited. Until such a file is due, a close that waits needs nobody, and from then
     * on it is the file for which a person is called.
     */
    private Set<LocalDate> addFiles(List<IndexStanding> all, Set<String> doubted) {
        Set<LocalDate> awaited = new HashSet<>();
        for (CollectorView collector : collectors.get().orElse(List.of())) {
            LocalDate day = collector.awaitedDay();
            List<IndexStanding> waiting = all.stream()
                    .filter(index -> day != null && day.equals(index.nextDay()))
                    .filter(index -> index.state().equals("waiting") && !doubted.contains(index.id()))
                    .toList();
            collector.matters().forEach(matter -> agenda.add(Matters.of(collector, matter, waiting), true));
            if (day != null) {
                awaited.add(day);
            }
        }
        return awaited;
    }

    /** corporate-actions checks prices too. One wrong close is one call, and it is the doubt that names the indices. */
    private void addAlerts(List<OpenDoubts.Item> open) {
        Set<List<?>> doubted = open.stream()
                .map(doubt -> List.of(doubt.instrument(), doubt.date()))
                .collect(Collectors.toSet());
        for (Alert alert : alerts.get().map(page -> itemsOf(page, ACTION)).orElse(List.of())) {
            agenda.add(Matters.of(alert), !doubted.contains(Arrays.asList(alert.instrument(), alert.exDate())));
        }
    }

    /** What has only slipped off the end of a long list is not settled. */
    private <T> List<T> itemsOf(CountedPage<T> page, MatterKind kind) {
        if (page.total() > page.items().size()) {
            agenda.markUnknown(kind);
        }
        return page.items();
    }

    private <T> void add(Optional<List<T>> items, Function<T, Matter> matter) {
        items.ifPresent(all -> agenda.add(all.stream().map(matter).toList()));
    }
}
