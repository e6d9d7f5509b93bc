package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.committee.VoteRequest;
import org.indexwerk.contracts.committee.WithdrawalRequest;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Query;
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

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance proposals(
                List<ProposalReply> open, List<ProposalReply> closed, List<Kind> kinds);

        static native TemplateInstance propose(Kind kind);

        static native TemplateInstance proposal(
                ProposalReply proposal, ProposalReply shown, @Nullable Declined unknown);
    }

    @GET
    public Response list() {
        return desk.show(Templates.proposals(
                services.marketData().proposals("open", null, null, ROWS).items(),
                services.marketData().proposals(null, null, null, ROWS).items().stream()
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
                    ProposalReply made =
                            services.marketData().propose(form.isTicked("retroactive"), decision(kind, form));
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
                    services.marketData()
                            .vote(
                                    parse(number),
                                    form.version(),
                                    new VoteRequest(form.text("vote"), form.optional("comment")));
                    return desk.done("Your vote is recorded.", Links.desk("proposals", number));
                },
                () -> page(number));
    }

    @POST
    @Path("{number}/withdrawal")
    public Response withdraw(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData()
                            .withdrawProposal(parse(number), form.version(), new WithdrawalRequest(form.reason()));
                    return desk.done("The proposal is withdrawn.", Links.desk("proposals", number));
                },
                () -> page(number));
    }

    @POST
    @Path("{number}/closure")
    public Response close(@RestPath String number, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.marketData().closeProposal(parse(number), form.version());
                    return desk.done(
                            "The proposal is closed, and has changed nothing.", Links.desk("proposals", number));
                },
                () -> page(number));
    }

    /** An entry of a book's decisions.yaml. JSON is YAML, and keeps whatever was typed a plain value. */
    private static byte[] decision(Kind kind, Form form) {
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
        return Messages.json().valueToTree(entry).toString().getBytes(StandardCharsets.UTF_8);
    }

    private static long parse(String number) {
        return Query.count("proposal", number, 0);
    }

    private static Kind kindOf(String type) {
        return KINDS.stream()
                .filter(kind -> kind.type().equals(type))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "There is no such kind of decision. Choose one under Proposals."));
    }

    /** A voter sees what it would do now, which later facts and decisions may have changed. */
    private TemplateInstance page(String number) {
        ProposalReply proposal = services.marketData().proposal(parse(number));
        if (!proposal.open()) {
            return Templates.proposal(proposal, proposal, null);
        }
        try {
            return Templates.proposal(proposal, services.marketData().previewProposal(parse(number)), null);
        } catch (Declined declined) {
            return Templates.proposal(proposal, proposal, declined);
        }
    }
}
