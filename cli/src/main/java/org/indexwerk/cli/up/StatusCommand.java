package org.indexwerk.cli.up;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
import org.indexwerk.formats.factsheet.Shortlist;
import org.jspecify.annotations.Nullable;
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
        Holdup holdup =
                calculationAnswers ? client.indexCalc(Role.OPERATOR).progress().holdup() : null;
        List<String> awaitedServices = holdup == null ? List.of() : holdup.services();
        awaitedServices.forEach(awaited -> faults.forEach((service, found) -> {
            // A long history or a restatement keeps index-calc itself busy, which is no fault.
            if (service != Service.INDEX_CALC && service.id().equals(awaited) && found.isEmpty()) {
                found.add("it holds up the calculation");
            }
        }));
        TextTable services = new TextTable("service", "address", "health");
        faults.forEach((service, found) -> services.add(
                service.id(),
                client.uri(service, "").toString(),
                found.isEmpty() ? "up" : "down: " + String.join("; ", found)));
        services.print(out, "");
        if (holdup != null) {
            out.println();
            out.println("The indices that new facts may reach wait for " + holdup.waitsFor() + ", since "
                    + time(holdup.since()) + ".");
        }
        if (calculationAnswers) {
            out.println();
            printIndices(client.indexCalc(Role.OPERATOR).indices(null), out);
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

    private static void printIndices(List<IndexStanding> indices, PrintWriter out) {
        if (indices.isEmpty()) {
            out.println("There are no indices yet. 'indexwerk load BOOK' sends some.");
            return;
        }
        TextTable table = new TextTable("index", "state", "last close", "next day", "why");
        for (IndexStanding index : indices) {
            table.add(
                    index.id(),
                    index.state(),
                    Objects.toString(index.lastClose(), "-"),
                    Objects.toString(index.nextDay(), "-"),
                    Stream.of(
                                    Objects.requireNonNullElse(index.failure(), reasons(index.waitsFor())),
                                    liveLevels(index.liveLevels()))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining("; ")));
        }
        table.print(out, "");
    }

    private static String liveLevels(@Nullable Interruption interruption) {
        return interruption == null
                ? ""
                : "live levels are " + interruption.state().replace('_', ' ') + " since " + time(interruption.since())
                        + ", and wait for " + interruption.waitsFor();
    }

    private static Instant time(Instant exact) {
        return exact.truncatedTo(ChronoUnit.SECONDS);
    }

    private static String reasons(List<String> all) {
        return String.join("; ", Shortlist.of(all, REASONS_SHOWN).items());
    }
}
