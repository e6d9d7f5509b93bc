package org.indexwerk.marketdata.committee;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.definition.Vote;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.marketdata.committee.Proposal.State;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.jspecify.annotations.Nullable;

/**
 * Takes a proposal from being made to its outcome. The deciding vote and its decisions commit together. A motion is
 * examined before the journal is locked, because that can take long, and prices must not wait for it.
 */
@ApplicationScoped
class Voting {
    private static final int ATTEMPTS = 3;

    private final Committee committee;
    private final Proposals proposals;
    private final Admissibility admissibility;
    private final Journal journal;
    private final Acts acts;
    private final Clock clock;

    /** Who acts, and the header with which index-calc is asked in their name. */
    record Person(String name, String authorization) {}

    Voting(
            Committee committee,
            Proposals proposals,
            Admissibility admissibility,
            Journal journal,
            Acts acts,
            Clock clock) {
        this.committee = committee;
        this.proposals = proposals;
        this.admissibility = admissibility;
        this.journal = journal;
        this.acts = acts;
        this.clock = clock;
    }

    /** The same motion twice is one proposal, while that is open. */
    Proposal propose(Motion motion, Person proposer) {
        List<String> voters = committee.voters();
        List<String> effect = admissibility.examine(motion, journal.known(), now(), proposer.authorization());
        return journal.alone(known -> proposals.openOn(motion).orElseGet(() -> {
            long number = proposals.add(now(), proposer.name(), ruleFor(motion, known), voters, motion, effect);
            record(
                    proposer,
                    "proposal.make",
                    motion,
                    motion.reason(),
                    "Made proposal " + number + ": " + inWords(motion));
            return proposals.numbered(number);
        }));
    }

    /** An open proposal with what it would do now, or with the reasons why it can no longer pass. */
    ProposalReply preview(long number, Person person) {
        Proposal proposal = proposals.numbered(number);
        requireOpen(proposal);
        try {
            return proposal.reply(examine(proposal, person), List.of());
        } catch (Obstacle obstacle) {
            return proposal.reply(List.of(), obstacle.sentences());
        }
    }

    /** What it would do now. Throws an {@link Obstacle} if no further vote could carry it. */
    private List<String> examine(Proposal proposal, Person person) {
        if (!proposal.canGetItsVotes(committee.members())) {
            throw new Obstacle("Too few of its voters are still members of the committee", List.of());
        }
        checkRule(proposal, journal.known());
        return admissibility.examine(proposal.motion(), journal.known(), now(), person.authorization());
    }

    private void checkRule(Proposal proposal, KnownFacts known) {
        if (proposal.rule() == Vote.MAJORITY && ruleFor(proposal.motion(), known) == Vote.UNANIMOUS) {
            throw new Obstacle(
                    "The index has come to need every member's vote. Close this, and propose it again", List.of());
        }
    }

    /** {@code version} is that of the proposal as the member saw it, if they name one. */
    Proposal vote(long number, boolean inFavour, @Nullable String comment, Person member, @Nullable String version) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Proposal seen = proposals.numbered(number);
            if (hasVoted(seen, inFavour, member)) {
                return seen;
            }
            boolean carries = seen.after(inFavour) == State.ACCEPTED;
            Map<String, List<Decision>> examinedBeside = journal.known().facts().decisions();
            // A vote against has no effect to examine, so it may rest on the proposal as it was made.
            boolean restsOnTheRecord =
                    !inFavour && Versions.matches(version, seen.reply().version());
            if (carries || (version != null && !restsOnTheRecord)) {
                Preconditions.require(
                        version,
                        seen.reply(examine(seen, member), List.of()).version(),
                        "What proposal " + number + " does");
            }
            Optional<Proposal> result = journal.alone(known -> {
                Proposal proposal = proposals.numbered(number);
                boolean overtaken = !proposal.equals(seen)
                        || (carries && !known.facts().decisions().equals(examinedBeside));
                return overtaken
                        ? Optional.empty()
                        : Optional.of(count(
                                proposal, new Proposal.Ballot(member.name(), inFavour, comment, now()), member, known));
            });
            if (result.isPresent()) {
                return result.get();
            }
        }
        throw new Refusal(503, "Other votes kept coming in between, and this one was not counted. Send it again.")
                .withHeader("Retry-After", "1");
    }

    /** Whether this very vote has been counted. Refuses one that cannot be. */
    private boolean hasVoted(Proposal proposal, boolean inFavour, Person member) {
        if (!proposal.voters().contains(member.name()) || !committee.members().contains(member.name())) {
            throw new Refusal(
                    403,
                    member.name() + " has no vote on proposal " + proposal.number() + ". Its voters are "
                            + String.join(", ", proposal.voters()) + ", for as long as they are members.");
        }
        Proposal.Ballot earlier = proposal.ballotOf(member.name()).orElse(null);
        if (earlier != null && earlier.inFavour() != inFavour) {
            throw new Refusal(
                    409, member.name() + " has voted the other way, and a vote is final. Ask for a new proposal.");
        }
        if (earlier == null) {
            requireOpen(proposal);
        }
        return earlier != null;
    }

    private Proposal count(Proposal proposal, Proposal.Ballot ballot, Person member, KnownFacts known) {
        long number = proposal.number();
        Motion motion = proposal.motion();
        State state = proposal.after(ballot.inFavour());
        Long batch = null;
        if (state == State.ACCEPTED) {
            admissibility.checkFit(motion, known, ballot.at());
            checkRule(proposal, known);
            Sender sender = new Sender("proposal " + number, member.name(), false, false);
            batch = journal.enact(sender, motion.taken(), motion.revoked());
        }
        proposals.add(number, ballot);
        if (state != State.OPEN) {
            proposals.close(number, new Proposal.Outcome(state, ballot.at(), null, batch));
        }
        record(
                member,
                "proposal.vote",
                motion,
                ballot.comment(),
                "Voted " + (ballot.inFavour() ? "for" : "against") + " proposal " + number + ", which is now "
                        + state.label() + ".");
        return proposals.numbered(number);
    }

    /** Only by its proposer: anyone else would have a veto. */
    Proposal withdraw(long number, String reason, Person person, @Nullable String version) {
        return journal.alone(known -> {
            Proposal proposal = proposals.numbered(number);
            if (!proposal.proposer().equals(person.name())) {
                throw new Refusal(
                        403,
                        "Only " + proposal.proposer() + " can withdraw proposal " + number
                                + ". Members can vote against it.");
            }
            if (proposal.state() != State.WITHDRAWN) {
                requireOpen(proposal);
                Preconditions.require(version, proposal.reply().version(), "Proposal " + number);
                proposals.close(number, new Proposal.Outcome(State.WITHDRAWN, now(), reason, null));
                record(person, "proposal.withdraw", proposal.motion(), reason, "Withdrew proposal " + number + ".");
            }
            return proposals.numbered(number);
        });
    }

    /** Anyone may reject a proposal that no vote can carry any more, since that takes nobody's say away. */
    Proposal close(long number, Person person, @Nullable String version) {
        ProposalReply prospect = preview(number, person);
        Preconditions.require(version, prospect.version(), "Proposal " + number);
        if (prospect.obstacles().isEmpty()) {
            throw new Refusal(
                    409,
                    "Proposal " + number
                            + " can still pass, so it stays open. Its proposer can withdraw it, and members can vote against it.");
        }
        String why = String.join(" ", prospect.obstacles());
        return journal.alone(known -> {
            Proposal proposal = proposals.numbered(number);
            requireOpen(proposal);
            proposals.close(
                    number,
                    new Proposal.Outcome(
                            State.REJECTED,
                            now(),
                            "Closed by " + person.name() + ", because it could no longer pass. " + why,
                            null));
            record(
                    person,
                    "proposal.close",
                    proposal.motion(),
                    why,
                    "Closed proposal " + number + ", which could no longer pass.");
            return proposals.numbered(number);
        });
    }

    private static void requireOpen(Proposal proposal) {
        if (proposal.state() != State.OPEN) {
            throw new Refusal(
                    409,
                    "Proposal " + proposal.number() + " is " + proposal.state().label() + ". Make a new one.");
        }
    }

    private Vote ruleFor(Motion motion, KnownFacts known) {
        return Committee.ruleFor(motion, known, LocalDate.ofInstant(now(), ZoneOffset.UTC));
    }

    private void record(Person person, String action, Motion motion, @Nullable String reason, String detail) {
        motion.indices().forEach(index -> acts.record(person.name(), action, index, reason, detail));
    }

    private static String inWords(Motion motion) {
        return (motion.revokes() ? "To revoke this. " : "")
                + motion.decisions().stream()
                        .map(DecisionWording::terms)
                        .distinct()
                        .collect(Collectors.joining(" "));
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
