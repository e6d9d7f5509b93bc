package org.indexwerk.cli.committee;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that calls market-data with the role committee. */
abstract class MemberCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions options;

    @Option(
            names = "--as",
            paramLabel = "MEMBER",
            description =
                    "Under 'demo' or 'up --one-person': act as this member, such as chair. Elsewhere your token says who you are.")
    private @Nullable String member;

    private @Nullable PlatformClient client;

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        run();
        return ExitStatus.SUCCESS;
    }

    final PlatformClient platform() throws IOException {
        if (client == null) {
            client = member == null ? options.connect() : options.connectAs(member);
        }
        return client;
    }

    final PlatformOptions options() {
        return options;
    }

    final JsonNode get(String route) throws IOException {
        return platform().get(Service.MARKET_DATA, Role.COMMITTEE, "/api/v1/" + route);
    }

    /** All pages of a list. {@code route} ends with its query, which may be empty. */
    final List<JsonNode> all(String route) throws IOException {
        List<JsonNode> items = new ArrayList<>();
        for (JsonNode page = get(route);
                ;
                page = get(route + "&after=" + page.path("next").asText())) {
            page.path("items").forEach(items::add);
            if (!page.hasNonNull("next")) {
                return items;
            }
        }
    }

    final JsonNode post(String route, Object body) throws IOException {
        return platform().sendJson(Service.MARKET_DATA, Role.COMMITTEE, "POST", "/api/v1/" + route, body);
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Standard output gets the number alone, for a script to take. */
    final void printMade(JsonNode proposal) {
        describe(proposal, err());
        out().println(proposal.path("number").asText());
    }

    static void describe(JsonNode proposal, PrintWriter to) {
        List<String> lines = new ArrayList<>();
        lines.add("Proposal " + proposal.path("number").asText() + ", by "
                + proposal.path("proposer").asText()
                + (proposal.path("retroactive").asBoolean() ? ", retroactive" : ""));
        if (proposal.path("revokes").asBoolean()) {
            lines.add("It revokes this, because: " + proposal.path("reason").asText());
        }
        proposal.path("decisions")
                .forEach(decision -> lines.add("  " + decision.path("index").asText() + ": "
                        + decision.path("text").asText()));
        proposal.path("effect").forEach(effect -> lines.add("  " + effect.asText()));
        proposal.path("votes")
                .forEach(vote -> lines.add("  " + vote.path("member").asText() + " is "
                        + vote.path("vote").asText()
                        + (vote.hasNonNull("comment")
                                ? ": " + vote.path("comment").asText()
                                : "")));
        lines.add(standing(proposal));
        if (!proposal.path("obstacles").isEmpty()) {
            lines.add("It can no longer pass. End it with: indexwerk committee close "
                    + proposal.path("number").asText());
            proposal.path("obstacles").forEach(obstacle -> lines.add("  " + obstacle.asText()));
        }
        lines.forEach(line -> to.println(Terminal.printable(line)));
    }

    static String standing(JsonNode proposal) {
        List<String> absent = new ArrayList<>();
        proposal.path("voters").forEach(voter -> absent.add(voter.asText()));
        proposal.path("votes").forEach(vote -> absent.remove(vote.path("member").asText()));
        String state = proposal.path("state").asText();
        return "It is " + state
                + switch (state) {
                    case "open" ->
                        ", with " + tally(proposal) + " votes needed ("
                                + proposal.path("rule").asText() + "). Still to vote: " + String.join(", ", absent)
                                + ".";
                    case "accepted" -> ", in batch " + proposal.path("batch").asText() + ".";
                    case "withdrawn" -> ": " + proposal.path("remark").asText();
                    default ->
                        proposal.hasNonNull("remark")
                                ? ". " + proposal.path("remark").asText()
                                : ".";
                };
    }

    static String tally(JsonNode proposal) {
        long ayes = proposal.path("votes").findValuesAsText("vote").stream()
                .filter("for"::equals)
                .count();
        return ayes + " of " + proposal.path("needed").asText();
    }
}
