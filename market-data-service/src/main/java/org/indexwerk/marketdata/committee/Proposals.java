package org.indexwerk.marketdata.committee;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.panache.common.Sort;
import io.quarkus.runtime.annotations.RegisterForReflection;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.definition.Vote;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** The stored proposals. Writers hold the journal's lock. */
@ApplicationScoped
class Proposals {
    private static final String WITH_OUTCOMES =
            "select p, o from StoredProposal p left join StoredOutcome o on o.proposal = p.number where ";

    /** A row of that query. Hibernate calls its constructor. */
    @RegisterForReflection
    public record Found(StoredProposal proposal, @Nullable StoredOutcome outcome) {}

    long add(Instant at, String proposer, Vote rule, List<String> voters, Motion motion, List<String> effect) {
        return Entities.call(() -> {
            StoredProposal row = new StoredProposal();
            // Not from a sequence, which would leave a gap in the numbers after a rollback.
            row.number = StoredProposal.<StoredProposal>findAll(Sort.descending("number"))
                    .firstResultOptional()
                    .map(newest -> newest.number + 1)
                    .orElse(1L);
            row.proposedAt = at;
            row.proposer = proposer;
            row.rule = rule;
            row.voters = voters.toArray(String[]::new);
            row.indices = motion.indices().toArray(String[]::new);
            row.decisions = encoded(motion);
            row.revokes = motion.revokes();
            row.retroactive = motion.retroactive();
            row.reason = motion.reason();
            row.effect = effect.toArray(String[]::new);
            row.persist();
            return row.number;
        });
    }

    void add(long number, Proposal.Ballot ballot) {
        Entities.run(() -> StoredBallot.of(number, ballot).persist());
    }

    void close(long number, Proposal.Outcome outcome) {
        Entities.run(() -> StoredOutcome.of(number, outcome).persist());
    }

    Proposal numbered(long number) {
        return find("p.number = :number", Map.of("number", number), 1).stream()
                .findFirst()
                .orElseThrow(() ->
                        new Refusal(404, "There is no proposal " + number + ". GET /api/v1/proposals lists them."));
    }

    Optional<Proposal> openOn(Motion motion) {
        return find(
                        "o.state is null and p.decisions = :decisions",
                        Map.of("decisions", encoded(motion)),
                        Integer.MAX_VALUE)
                .stream()
                .filter(proposal -> proposal.motion().equals(motion))
                .findFirst();
    }

    /** The newest first. */
    List<Proposal> before(long number, Proposal.@Nullable State state, @Nullable String index, int limit) {
        StringBuilder condition = new StringBuilder("p.number < :number");
        Map<String, Object> arguments = new HashMap<>(Map.of("number", number));
        if (state == Proposal.State.OPEN) {
            condition.append(" and o.state is null");
        } else if (state != null) {
            condition.append(" and o.state = :state");
            arguments.put("state", state);
        }
        if (index != null) {
            condition.append(" and array_position(p.indices, :id) > 0");
            arguments.put("id", index.replace('\0', ' '));
        }
        return find(condition.toString(), arguments, limit);
    }

    /** The votes are read last, so that a proposal with an outcome has all of them. */
    private static List<Proposal> find(String condition, Map<String, Object> arguments, int limit) {
        return Entities.call(() -> {
            TypedQuery<Found> query = Panache.getEntityManager()
                    .createQuery(WITH_OUTCOMES + condition + " order by p.number desc", Found.class)
                    .setMaxResults(limit);
            arguments.forEach(query::setParameter);
            List<Found> found = query.getResultList();
            Map<Long, List<Proposal.Ballot>> ballots =
                    ballotsOf(found.stream().map(each -> each.proposal().number).toList());
            return found.stream()
                    .map(each -> each.proposal()
                            .toProposal(ballots.getOrDefault(each.proposal().number, List.of()), each.outcome()))
                    .toList();
        });
    }

    private static Map<Long, List<Proposal.Ballot>> ballotsOf(List<Long> proposals) {
        return StoredBallot.<StoredBallot>list("proposal in ?1", Sort.by("votedAt", "voter"), proposals).stream()
                .collect(Collectors.groupingBy(
                        row -> row.proposal, Collectors.mapping(StoredBallot::toBallot, Collectors.toList())));
    }

    private static byte[] encoded(Motion motion) {
        return FactSet.EMPTY.withDecisions(motion.decisions()).encode();
    }
}
