package org.indexwerk.cli.up;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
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
                + " The status is 2 if a service is not healthy.")
public final class StatusCommand implements Callable<Integer> {
    private static final int REASONS_SHOWN = 3;

    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions platform;

    @Override
    public Integer call() throws IOException {
        PlatformClient client = platform.connect();
        PrintWriter out = spec.commandLine().getOut();
        TextTable services = new TextTable("service", "address", "health");
        Set<Service> healthy = new HashSet<>();
        for (Service service : Service.values()) {
            List<String> faults = faults(client, service);
            if (faults.isEmpty()) {
                healthy.add(service);
            }
            services.add(
                    service.id(),
                    client.uri(service, "").toString(),
                    faults.isEmpty() ? "up" : "down: " + String.join("; ", faults));
        }
        services.print(out, "");
        if (healthy.contains(Service.INDEX_CALC)) {
            out.println();
            printIndices(client.get(Service.INDEX_CALC, Role.OPERATOR, "/api/v1/indices"), out);
        }
        return healthy.size() == Service.values().length ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    private static List<String> faults(PlatformClient client, Service service) {
        List<String> faults = new ArrayList<>();
        for (String path : List.of("/q/health/ready", "/q/health/well")) {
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
                    index.path("failure").asText(reasons(index.path("waitsFor"))));
        }
        table.print(out, "");
    }

    private static String reasons(JsonNode reasons) {
        List<String> all = new ArrayList<>();
        reasons.forEach(reason -> all.add(reason.asText()));
        return String.join("; ", Shortlist.of(all, REASONS_SHOWN).items());
    }
}
