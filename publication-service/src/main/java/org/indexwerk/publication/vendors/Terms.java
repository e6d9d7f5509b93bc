package org.indexwerk.publication.vendors;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.access.Visibility;

/**
 * Who may have what, as of one version of the register. This is the one place that decides it: every page, download,
 * feed, stream and vendor's channel works from a {@link Grant} that is made here.
 */
public final class Terms {
    private final long version;
    private final Map<String, Visibility> chosen;
    private final Function<String, Set<String>> heldIndices;
    private final SortedMap<String, SortedMap<Long, Licence>> licences;
    private final Map<String, Endpoint> endpoints;

    /**
     * @param chosen the visibility of each index for which someone has chosen one
     * @param heldIndices the other indices that an index holds, as far as is known at the time
     * @param licences has an entry for each vendor, by the licence's id
     */
    Terms(
            long version,
            Map<String, Visibility> chosen,
            Function<String, Set<String>> heldIndices,
            SortedMap<String, SortedMap<Long, Licence>> licences,
            List<Endpoint> endpoints) {
        this.version = version;
        this.chosen = chosen;
        this.heldIndices = heldIndices;
        this.licences = licences;
        this.endpoints =
                endpoints.stream().collect(Collectors.toUnmodifiableMap(Endpoint::owner, endpoint -> endpoint));
    }

    public long version() {
        return version;
    }

    public boolean isPrivate(String index) {
        return visibility(index) == Visibility.PRIVATE;
    }

    Visibility visibility(String index) {
        return chosen.getOrDefault(index, Visibility.PRIVATE);
    }

    /** What anyone may see. */
    Grant visitorsGrant(String index) {
        return limitedByHeldIndices(index, id -> visibility(id).grant());
    }

    /** What a vendor may have on a channel at that time. */
    public Grant grant(String vendor, String channel, String index, Instant time) {
        return limitedByHeldIndices(index, id -> licensed(vendor, channel, id, time));
    }

    /** The private indices for whose sake the public is not shown this one's holdings. */
    List<String> privateIndicesHeldBy(String index) {
        return heldIndices.apply(index).stream().filter(this::isPrivate).toList();
    }

    /**
     * Holdings give away the level of each index among them. Hiding its price would not do, since its weight or the
     * other members' values tell the same. So they go only to those who may have those levels anyway.
     */
    private Grant limitedByHeldIndices(String index, Function<String, Grant> grants) {
        Grant grant = grants.apply(index);
        if (grant.holdings()) {
            for (String held : heldIndices.apply(index)) {
                if (isPrivate(held) && !grants.apply(held).givesLevelsAsWellAs(grant)) {
                    return grant.withoutHoldings();
                }
            }
        }
        return grant;
    }

    /**
     * What the vendor's licences give at that time. Where they overlap, intraday levels and holdings come from any that
     * has them, with the shortest delay among those that have intraday levels.
     */
    private Grant licensed(String vendor, String channel, String index, Instant time) {
        LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
        boolean visible = false;
        boolean holdings = false;
        int delaySeconds = Integer.MAX_VALUE;
        for (Licence licence : licencesOf(vendor).values()) {
            if (licence.covers(index, isPrivate(index), channel, day)) {
                visible = true;
                holdings |= licence.holdings();
                if (licence.timeliness() != Licence.Timeliness.CLOSES_ONLY) {
                    delaySeconds = Math.min(delaySeconds, licence.delaySeconds());
                }
            }
        }
        boolean intraday = delaySeconds < Integer.MAX_VALUE;
        return visible
                ? new Grant(true, intraday, Duration.ofSeconds(intraday ? delaySeconds : 0), holdings)
                : Grant.NONE;
    }

    public Optional<Endpoint> endpoint(String vendor, String channel) {
        return Optional.ofNullable(endpoints.get(Endpoint.owner(vendor, channel)));
    }

    public Optional<Endpoint> endpoint(long id) {
        return endpoints.values().stream()
                .filter(endpoint -> endpoint.id() == id)
                .findFirst();
    }

    /** Refuses with 404 if there is no such vendor. */
    public void requireVendor(String vendor) {
        if (!licences.containsKey(vendor)) {
            throw new Refusal(404, "There is no vendor '" + vendor + "'. 'indexwerk vendor list' shows them all.");
        }
    }

    /** In the order of their channels' names. The vendor must exist. */
    public List<Endpoint> endpointsOf(String vendor) {
        requireVendor(vendor);
        return endpoints.values().stream()
                .filter(endpoint -> endpoint.vendor().equals(vendor))
                .sorted(Comparator.comparing(Endpoint::channel))
                .toList();
    }

    /** Refuses with 404 if the vendor or its channel is missing. */
    public Endpoint requireEndpoint(String vendor, String channel) {
        List<String> channels =
                endpointsOf(vendor).stream().map(Endpoint::channel).toList();
        return endpoint(vendor, channel)
                .orElseThrow(
                        () -> new Refusal(404, vendor + " has no channel '" + channel + "'. It has " + channels + "."));
    }

    public Collection<Endpoint> endpoints() {
        return endpoints.values();
    }

    Set<String> vendors() {
        return licences.keySet();
    }

    /** The ids for which someone has chosen a visibility. Some may not be loaded yet. */
    Set<String> chosenIndices() {
        return chosen.keySet();
    }

    SortedMap<Long, Licence> licencesOf(String vendor) {
        return licences.getOrDefault(vendor, Collections.emptySortedMap());
    }
}
