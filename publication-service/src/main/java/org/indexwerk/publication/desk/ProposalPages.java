package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Messages;
import org.indexwerk.publication.signin.Form;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The committee's proposals: making one, and voting on it. */
@Path("/desk/proposals")
@PermitAll
@DeskPage
public class ProposalPages {
    private static final int ROWS = 50;
    private static final List<Kind> KINDS = List.of(
            new Kind("amend", "Change the definition", List.of("definition")),
            new Kind("price", "Set a price by judgement", List.of("instrument", "price")),
            new Kind("disruption", "Declare a disruption", List.of("instrument", "until")),
            new Kind("replace", "Replace the underlying", List.of("underlying")),
            new Kind("rescale", "Rescale the level", List.of("factor")),
            new Kind("exclude", "Exclude a stock", List.of("instrument", "until")),
            new Kind("override", "Override a selection", List.of("members")),
            new Kind("suspend", "Suspend the index", List.of()),
            new Kind("resume", "Resume the index", List.of()),
            new Kind("terminate", "Terminate the index", List.of()));

    private final Desk desk;
    private final Services services;

    ProposalPages(Desk desk, Services services) {
        this.desk = desk;
        this.services = services;
    }

    /** A type of decision, and the fields that it has beside index, date and reason. */
    public record Kind(String type, String name, List<String> fields) {}

    /** {@code state} is open, accepted, rejected or withdrawn. */
    public record Proposal(
            long number,
            String state,
            String proposer,
            Instant proposedAt,
            String rule,
            int needed,
            List<String> voters,
            List<Vote> votes,
            boolean retroactive,
            boolean revokes,
            String reason,
            List<Decision> decisions,
            String yaml,
            List<String> effect,
            List<String> obstacles,
            String version,
            @Nullable String remark) {
        public String title() {
            Decision first = decisions.get(0);
            return (revokes ? "Revoke for " : "") + first.index() + ": " + first.title()
                    + (decisions.size() > 1 ? ", and " + (decisions.size() - 1) + " more" : "");
        }

        public boolean open() {
            return state.equals("open");
        }

        public String tally() {
            return votes.stream().filter(vote -> vote.vote().equals("for")).count() + " of the "
                    + Words.count(needed, "vote", "votes") + " that it needs";
        }

        public List<String> silent() {
            return voters.stream()
                    .filter(voter ->
                            votes.stream().noneMatch(vote -> vote.member().equals(voter)))
                    .toList();
        }

        public boolean awaits(String member) {
            return open() && silent().contains(member);
        }
    }

    /** {@code vote} is for or against. */
    public record Vote(String member, String vote, @Nullable String comment, Instant at) {}

    /** One decision, in words. */
    public record Decision(String index, LocalDate effective, String title, String text) {}

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance proposals(List<Proposal> open, List<Proposal> closed, List<Kind> kinds);

        static native TemplateInstance propose(Kind kind);

        static native TemplateInstance proposal(Proposal proposal, Proposal shown, @Nullable Declined unknown);
    }

    @GET
    public Response list() {
        return desk.show(Templates.proposals(
                services.marketData("proposals")
                        .with("state", "open")
                        .with("limit", ROWS)
                        .list(Proposal.class),
                services.marketData("proposals").with("limit", ROWS).list(Proposal.class).stream()
                        .filter(proposal -> !proposal.open())
                        .toList(),
                KINDS));
    }

    @GET
    @Path("new/{type}")
    public Response form(@RestPath String type) {
        return desk.show(Templates.propose(kindOf(type)));
    }

    @POST
    @Path("new/{type}")
    public Response propose(@RestPath String type, @BeanParam Form form) {
        Kind kind = kindOf(type);
        return desk.attempt(
                () -> {
                    Proposal made = services.marketData("proposals")
                            .with("retroactive", form.isTicked("retroactive"))
                            .send("POST", decision(kind, form), Proposal.class);
                    return desk.done("The proposal is open for votes.", Links.desk("proposals", made.number()));
                },
                () -> Templates.propose(kind));
    }

    @GET
    @Path("{number}")
    public Response one(@RestPath String number) {
        return desk.show(page(number));
    }

    @POST
    @Path("{number}/votes")
    public Response vote(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData("proposals", number, "votes")
                            .ifMatch(form.version())
                            .send(
                                    "POST",
                                    Messages.json()
                                            .createObjectNode()
                                            .put("vote", form.text("vote"))
                                            .put("comment", form.optional("comment")));
                    return desk.done("Your vote is recorded.", Links.desk("proposals", number));
                },
                () -> page(number));
    }

    @POST
    @Path("{number}/withdrawal")
    public Response withdraw(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData("proposals", number, "withdrawal")
                            .ifMatch(form.version())
                            .send("POST", Map.of("reason", form.reason()));
                    return desk.done("The proposal is withdrawn.", Links.desk("proposals", number));
                },
                () -> page(number));
    }

    @POST
    @Path("{number}/closure")
    public Response close(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData("proposals", number, "closure")
                            .ifMatch(form.version())
                            .send("POST");
                    return desk.done(
                            "The proposal is closed, and has changed nothing.", Links.desk("proposals", number));
                },
                () -> page(number));
    }

    private static Map<String, Object> decision(Kind kind, Form form) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("type", kind.type());
        for (String field : Stream.concat(Stream.of("index", "effective", "reason"), kind.fields().stream())
                .toList()) {
            entry.put(
                    field,
                    switch (field) {
                        case "price", "factor" -> form.number(field);
                        case "reason" -> form.reason();
                        case "members" -> form.list(field);
                        case "definition" -> form.verbatim(field);
                        default -> form.optional(field);
                    });
        }
        entry.values().removeIf(Objects::isNull);
        return entry;
    }

    private static Kind kindOf(String type) {
        return KINDS.stream()
                .filter(kind -> kind.type().equals(type))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "There is no such kind of decision. Choose one under Proposals."));
    }

    /** A voter sees what it would do now, which later facts and decisions may have changed. */
    private TemplateInstance page(String number) {
        Proposal proposal = services.marketData("proposals", number).get(Proposal.class);
        if (!proposal.open()) {
            return Templates.proposal(proposal, proposal, null);
        }
        try {
            return Templates.proposal(
                    proposal,
                    services.marketData("proposals", number, "preview").get(Proposal.class),
                    null);
        } catch (Declined declined) {
            return Templates.proposal(proposal, proposal, declined);
        }
    }
}
