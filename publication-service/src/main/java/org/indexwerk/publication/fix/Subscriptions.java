package org.indexwerk.publication.fix;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.publication.access.Grant;
import org.jspecify.annotations.Nullable;

/** What one session has asked for, kept within its licences. One thread uses it. */
final class Subscriptions {
    private static final int MAX_SUBSCRIPTIONS = 20_000;
    private static final int MAX_SUBSCRIBED_ENTRIES = 100_000;
    private static final int MAX_REQUEST_ID_CHARS = 128;

    /** A delayed session that falls further behind than this skips to the newest level that it may have. */
    private static final int MAX_CATCH_UP_SECONDS = 5;

    private final Account account;
    private final Market market;
    private final Outbound out;
    private final Map<String, Subscription> byId = new HashMap<>();
    private final Map<String, Watched> byIndex = new HashMap<>();
    private final Set<Subscription> collecting = new LinkedHashSet<>();
    private long termsVersion;
    private long delayedThroughSecond;
    private int subscribedEntries;

    /** An index with its subscribers. */
    private static final class Watched {
        final Listing listing;
        final Fields entryStart;
        final List<Subscription> subscriptions = new ArrayList<>(1);
        Grant grant = Grant.NONE;

        @Nullable
        IndexValue value;

        Watched(Listing listing) {
            this.listing = listing;
            entryStart = Subscription.valueEntryStart(listing);
        }

        boolean wantsValues() {
            return subscriptions.stream().anyMatch(Subscription::wantsValues);
        }
    }

    Subscriptions(Account account, Market market, Outbound out) {
        this.account = account;
        this.market = market;
        this.out = out;
        termsVersion = account.termsVersion();
    }

    /** Grants all of a MarketDataRequest, or none of it. */
    void request(Inbound request) throws IOException {
        String id = request.text(Tag.MD_REQ_ID);
        if (id.length() > MAX_REQUEST_ID_CHARS) {
            throw new Rejection(
                    Rejection.Reason.WRONG_VALUE,
                    Tag.MD_REQ_ID,
                    "MDReqID(262) has more than " + MAX_REQUEST_ID_CHARS + " characters.");
        }
        try {
            switch (request.text(Tag.SUBSCRIPTION_REQUEST_TYPE)) {
                case "0" -> answer(request, false);
                case "1" -> answer(request, true);
                case "2" -> {
                    if (!end(id)) {
                        throw new Subscription.Refused(null, "No subscription has this MDReqID(262).");
                    }
                }
                default ->
                    throw new Subscription.Refused(
                            Subscription.Refused.UNSUPPORTED_REQUEST_TYPE,
                            "SubscriptionRequestType(263) must be 0, 1 or 2.");
            }
        } catch (Subscription.Refused e) {
            e.sendTo(id, out);
        }
    }

    /** Ends the subscriptions that a licence no longer covers, and says so: silence would look like a still index. */
    void applyLicences() throws IOException {
        long version = account.termsVersion();
        if (version == termsVersion) {
            return;
        }
        termsVersion = version;
        Map<String, String> lapsed = new LinkedHashMap<>();
        for (Watched watched : byIndex.values()) {
            watched.grant = account.grant(watched.listing.id());
            watched.subscriptions.stream()
                    .filter(subscription -> !permits(watched.grant, subscription))
                    .forEach(subscription -> lapsed.put(subscription.id(), watched.listing.symbol()));
        }
        for (Map.Entry<String, String> entry : lapsed.entrySet()) {
            end(entry.getKey());
            new Subscription.Refused(
                            Subscription.Refused.INSUFFICIENT_PERMISSIONS,
                            "The licence for " + entry.getValue() + " has ended. Subscribe again without it.")
                    .sendTo(entry.getKey(), out);
        }
    }

    boolean wantsValues() {
        return byId.values().stream().anyMatch(Subscription::wantsValues);
    }

    Set<String> indicesWithCloses() {
        return byIndex.values().stream()
                .filter(watched -> watched.subscriptions.stream().anyMatch(Subscription::wantsCloses))
                .map(watched -> watched.listing.id())
                .collect(Collectors.toSet());
    }

    void sendLive(List<IndexValue> values) throws IOException {
        for (IndexValue value : values) {
            Watched watched = byIndex.get(value.index());
            if (watched != null && watched.grant.delay().isZero()) {
                send(watched, value);
            }
        }
        sendCollected();
    }

    /** After the session has fallen behind: only the newest level of each index. */
    void sendNewest() throws IOException {
        sendLive(byIndex.keySet().stream()
                .flatMap(index -> market.newest(index).stream())
                .toList());
    }

    /** Delayed levels come from the stored history, so they are right on any replica and after a restart. */
    void sendDelayed(Instant now) throws IOException {
        long first = Math.max(delayedThroughSecond + 1, now.getEpochSecond() - MAX_CATCH_UP_SECONDS);
        if (first > now.getEpochSecond()) {
            return;
        }
        delayedThroughSecond = now.getEpochSecond();
        Map<Duration, List<String>> byDelay = byIndex.values().stream()
                .filter(watched -> !watched.grant.delay().isZero() && watched.wantsValues())
                .collect(Collectors.groupingBy(
                        watched -> watched.grant.delay(),
                        Collectors.mapping(watched -> watched.listing.id(), Collectors.toList())));
        for (Map.Entry<Duration, List<String>> group : byDelay.entrySet()) {
            for (long second = first; second <= delayedThroughSecond; second++) {
                for (IndexValue value : market.newestAt(
                        group.getValue(), Instant.ofEpochSecond(second).minus(group.getKey()))) {
                    send(Objects.requireNonNull(byIndex.get(value.index())), value);
                }
            }
        }
        sendCollected();
    }

    void sendClose(Bulletin.Close close, Fields header) throws IOException {
        Watched watched = Objects.requireNonNull(byIndex.get(close.index()));
        for (Subscription subscription : watched.subscriptions) {
            if (subscription.wantsCloses() && subscription.isIncremental()) {
                out.send(MsgType.INCREMENTAL_REFRESH, header, subscription.refresh(watched.listing, close));
            } else if (subscription.wantsCloses()) {
                // A full refresh replaces what the vendor shows, so an older day never comes without the newest.
                Stream<Bulletin.Close> newest = market.lastClose(close.index(), watched.grant).stream()
                        .filter(last -> !last.date().equals(close.date()));
                out.send(
                        MsgType.SNAPSHOT,
                        header,
                        subscription.snapshot(
                                watched.listing,
                                watched.value,
                                Stream.concat(Stream.of(close), newest).toList()));
            }
        }
    }

    private void send(Watched watched, IndexValue value) throws IOException {
        if (!watched.grant.intraday()
                || (watched.value != null && watched.value.epochSecond() >= value.epochSecond())) {
            return;
        }
        watched.value = value;
        for (Subscription subscription : watched.subscriptions) {
            if (subscription.wantsValues() && subscription.isIncremental()) {
                subscription.collect(watched.entryStart, value, out);
                collecting.add(subscription);
            } else if (subscription.wantsValues()) {
                out.sendOnce(MsgType.SNAPSHOT, snapshot(subscription, watched.listing, watched.grant, value));
            }
        }
    }

    private void sendCollected() throws IOException {
        for (Subscription subscription : collecting) {
            subscription.sendCollected(out);
        }
        collecting.clear();
    }

    private void answer(Inbound request, boolean withUpdates) throws IOException, Subscription.Refused {
        Subscription subscription = new Subscription(request);
        Map<Listing, Grant> wanted = resolve(request, subscription);
        if (byId.containsKey(subscription.id())) {
            throw new Subscription.Refused(
                    Subscription.Refused.DUPLICATE_ID, "A subscription has this MDReqID(262). Choose another.");
        }
        if (withUpdates
                && (byId.size() >= MAX_SUBSCRIPTIONS || subscribedEntries + wanted.size() > MAX_SUBSCRIBED_ENTRIES)) {
            throw new Subscription.Refused(
                    Subscription.Refused.INSUFFICIENT_BANDWIDTH, "The session has too many subscriptions. End some.");
        }
        Map<String, IndexValue> values = subscription.wantsValues() ? currentValues(wanted) : Map.of();
        for (Map.Entry<Listing, Grant> entry : wanted.entrySet()) {
            Listing listing = entry.getKey();
            IndexValue value = values.get(listing.id());
            if (withUpdates) {
                Watched watched = byIndex.computeIfAbsent(listing.id(), id -> new Watched(listing));
                watched.grant = entry.getValue();
                if (watched.wantsValues()) {
                    // Its other subscribers may still be owed newer levels, which this one then gets with them.
                    value = watched.value;
                } else {
                    watched.value = value;
                }
                watched.subscriptions.add(subscription);
                subscribedEntries++;
                byId.put(subscription.id(), subscription);
            }
            out.send(MsgType.SNAPSHOT, snapshot(subscription, listing, entry.getValue(), value));
        }
    }

    private Fields snapshot(Subscription subscription, Listing listing, Grant grant, @Nullable IndexValue value) {
        Optional<Bulletin.Close> close =
                subscription.wantsCloses() ? market.lastClose(listing.id(), grant) : Optional.empty();
        return subscription.snapshot(listing, value, close.stream().toList());
    }

    private Map<String, IndexValue> currentValues(Map<Listing, Grant> wanted) {
        Map<String, IndexValue> values = new HashMap<>();
        Map<Duration, List<String>> stored = new HashMap<>();
        wanted.forEach((listing, grant) -> (grant.delay().isZero()
                        ? market.newest(listing.id())
                        : Optional.<IndexValue>empty())
                .ifPresentOrElse(value -> values.put(listing.id(), value), () -> stored.computeIfAbsent(
                                grant.delay(), delay -> new ArrayList<>())
                        .add(listing.id())));
        stored.forEach((delay, indices) ->
                market.newestAt(indices, market.now().minus(delay)).forEach(value -> values.put(value.index(), value)));
        return values;
    }

    private Map<Listing, Grant> resolve(Inbound request, Subscription subscription) throws Subscription.Refused {
        List<InstrumentQuery> queries = InstrumentQuery.allIn(request);
        request.checkCount(Tag.NO_RELATED_SYM, queries.size());
        Function<InstrumentQuery, List<Listing>> finder = InstrumentQuery.finder(market.listings(), queries);
        Map<Listing, Grant> wanted = new LinkedHashMap<>();
        for (InstrumentQuery query : queries) {
            // A private index looks the same as none to those without its licence.
            List<Listing> found = finder.apply(query).stream()
                    .filter(listing -> !account.isPrivate(listing.id())
                            || account.grant(listing.id()).visible())
                    .toList();
            if (found.size() != 1) {
                String text = found.isEmpty()
                        ? "There is no index " + query.name() + ". Ask for a SecurityList."
                        : "Several indices have the ISIN " + query.name() + ". Ask by symbol.";
                throw new Subscription.Refused(Subscription.Refused.UNKNOWN_SYMBOL, text);
            }
            Grant grant = account.grant(found.get(0).id());
            if (!permits(grant, subscription)) {
                String text = grant.visible()
                        ? "The licence for " + query.name() + " covers closes only. Ask for MDEntryType(269) 5 alone."
                        : "No licence covers " + query.name() + " over FIX.";
                throw new Subscription.Refused(Subscription.Refused.INSUFFICIENT_PERMISSIONS, text);
            }
            wanted.put(found.get(0), grant);
        }
        return wanted;
    }

    private static boolean permits(Grant grant, Subscription subscription) {
        return grant.visible() && (grant.intraday() || !subscription.wantsValues());
    }

    private boolean end(String id) {
        Subscription ended = byId.remove(id);
        byIndex.values().forEach(watched -> subscribedEntries -= watched.subscriptions.remove(ended) ? 1 : 0);
        byIndex.values().removeIf(watched -> watched.subscriptions.isEmpty());
        return ended != null;
    }
}
