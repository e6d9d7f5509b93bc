package org.indexwerk.cli.up;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Reply;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
import org.indexwerk.formats.factsheet.Shortlist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "status",
        description = "Shows each service's health, and each index's last close and what it waits for."
                + " The status is 2 if a service is not healthy, or holds up the calculation.")
public final class StatusCommand implements Callable<Integer> {
    private static final int REASONS_SHOWN = 3;
    private static final String READY = "/q/health/ready";

    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions platform;

    @Override
    public Integer call() throws IOException {
        return report(platform.connect(), spec.commandLine().getOut());
    }

    static int report(PlatformClient client, PrintWriter out) throws IOException {
        Map<Service, List<String>> faults = new EnumMap<>(Service.class);
        for (Service service : Service.values()) {
            faults.put(service, faults(client, service));
        }
        // Without Kafka, or with a worker that fails, index-calc still says truly where the indices stand.
        boolean calculationAnswers = client.probe(Service.INDEX_CALC, READY)
                .filter(health -> health.json().path("status").asText().equals("UP"))
                .isPresent();
        JsonNode holdup = calculationAnswers
                ? client.get(Service.INDEX_CALC, Role.OPERATOR, "/api/v1/progress")
                        .path("holdup")
                : MissingNode.getInstance();
        holdup.path("services")
                .forEach(awaited -> faults.forEach((service, found) -> {
                    // A long history or a restatement keeps index-calc itself busy, which is no fault.
                    if (service != Service.INDEX_CALC && service.id().equals(awaited.asText()) && found.isEmpty()) {
                        found.add("it holds up the calculation");
                    }
                }));
        TextTable services = new TextTable("service", "address", "health");
        faults.forEach((service, found) -> services.add(
                service.id(),
                client.uri(service, "").toString(),
                found.isEmpty() ? "up" : "down: " + String.join("; ", found)));
        services.print(out, "");
        if (holdup.isObject()) {
            out.println();
            out.println("All closes and live levels wait for "
                    + holdup.path("waitsFor").asText() + ", since " + time(holdup.path("since")) + ".");
        }
        if (calculationAnswers) {
            out.println();
            printIndices(client.get(Service.INDEX_CALC, Role.OPERATOR, "/api/v1/indices"), out);
        }
        return faults.values().stream().allMatch(List::isEmpty) ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    private static List<String> faults(PlatformClient client, Service service) {
        List<String> faults = new ArrayList<>();
        for (String path : List.of(READY, "/q/health/live", "/q/health/well")) {
            Optional<Reply> health = client.probe(service, path);
            if (health.isEmpty() || !health.get().json().has("checks")) {
                return List.of("no answer");
            }
            for (JsonNode check : health.get().json().path("checks")) {
                if (!check.path("status").asText().equals("UP")) {
                    faults.add(check.path("name").asText() + (check.has("data") ? " " + check.path("data") : ""));
                }
            }
        }
        return faults;
    }

    private static void printIndices(JsonNode indices, PrintWriter out) {
        if (indices.isEmpty()) {
            out.println("There are no indices yet. 'indexwerk load BOOK' sends some.");
            return;
        }
        TextTable table = new TextTable("index", "state", "last close", "next day", "why");
        for (JsonNode index : indices) {
            table.add(
                    index.path("id").asText(),
                    index.path("state").asText(),
                    index.path("lastClose").asText("-"),
                    index.path("nextDay").asText("-"),
                    Stream.of(
                                    index.path("failure").asText(reasons(index.path("waitsFor"))),
                                    liveLevels(index.path("liveLevels")))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining("; ")));
        }
        table.print(out, "");
    }

    private static String liveLevels(JsonNode interruption) {
        return interruption.isObject()
                ? "live levels are " + interruption.path("state").asText().replace('_', ' ') + " since "
                        + time(interruption.path("since")) + ", and wait for "
                        + interruption.path("waitsFor").asText()
                : "";
    }

    private static Instant time(JsonNode text) {
        return Instant.parse(text.asText()).truncatedTo(ChronoUnit.SECONDS);
    }

    private static String reasons(JsonNode reasons) {
        List<String> all = new ArrayList<>();
        reasons.forEach(reason -> all.add(reason.asText()));
        return String.join("; ", Shortlist.of(all, REASONS_SHOWN).items());
    }
}
