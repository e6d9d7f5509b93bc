package org.indexwerk.cli.actions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.indexwerk.cli.corrections.CorrectionOptions;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands by which a person settles an alert. */
final class Rulings {
    private static final String ACTION_KEY = "The action's key, such as V/2019-05-16/cash_dividend.";

    private Rulings() {}

    private abstract static class Reasoned extends ServiceCommand {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why, for the record.")
        String reason;
    }

    private abstract static class Ruling extends Reasoned {
        @Option(
                names = "--if-match",
                paramLabel = "VERSION",
                description = "Only if it is still as 'actions alerts' showed it.")
        private @Nullable String seen;

        @Option(
                names = "--previewed",
                paramLabel = "VERSION",
                description = "Only if it restates what --preview showed. An applied action needs this.")
        private @Nullable String previewed;

        @Mixin
        private CorrectionOptions asCorrection;

        final void rule(PlatformClient client, String decision, String subject, String key, @Nullable String source)
                throws IOException {
            Map<String, @Nullable Object> ruling = new HashMap<>(asCorrection.members());
            ruling.putAll(Map.of("decision", decision, subject, key, "reason", reason));
            ruling.put("source", source);
            ruling.put("preview", previewed);
            JsonNode reply = send(client, ruling);
            JsonNode correction = reply.path("correction");
            if (correction.isObject()) {
                endWith(asCorrection.report(correction, client, commandLine()));
            }
            if (asCorrection.onlyPreviews()) {
                out().println(
                                correction.isObject()
                                        ? "To do this, give --previewed "
                                                + correction.path("version").asText() + " in place of --preview."
                                        : "A preview. No published close changes.");
            } else if (!correction.isObject()) {
                report(client, reply);
            }
        }

        private JsonNode send(PlatformClient client, Map<String, @Nullable Object> ruling) throws IOException {
            String route = "/api/v1/rulings" + (asCorrection.onlyPreviews() ? "/preview" : "");
            HttpRequest.Builder request = client.request(Service.CORPORATE_ACTIONS, Role.OPERATOR, route)
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(new ObjectMapper().writeValueAsBytes(ruling)));
            if (seen != null) {
                request.header("If-Match", '"' + PlatformClient.escape(seen) + '"');
            }
            return client.send(Service.CORPORATE_ACTIONS, request, false)
                    .orThrow()
                    .json();
        }
    }

    @Command(name = "confirm", description = "Confirms an action that is announced or held.")
    static final class Confirm extends Ruling {
        @Parameters(paramLabel = "KEY", description = ACTION_KEY)
        private String key;

        @Option(names = "--source", paramLabel = "NAME", description = "Whose terms, where the sources differ.")
        private @Nullable String source;

        @Override
        void run(PlatformClient client) throws IOException {
            rule(client, "confirm", "action", key, source);
        }
    }

    @Command(name = "cancel", description = "Cancels an action. For one that has been applied, begin with --preview.")
    static final class Cancel extends Ruling {
        @Parameters(paramLabel = "KEY", description = ACTION_KEY)
        private String key;

        @Override
        void run(PlatformClient client) throws IOException {
            rule(client, "cancel", "action", key, null);
        }
    }

    @Command(name = "dismiss", description = "Disregards a message that was kept for a person.")
    static final class Dismiss extends Ruling {
        @Parameters(paramLabel = "KEY", description = "Its sender and reference, such as BANKDEFF/4711.")
        private String key;

        @Override
        void run(PlatformClient client) throws IOException {
            rule(client, "dismiss", "notification", key, null);
        }
    }

    @Command(name = "acknowledge", description = "Ends the alert of a price check, because the move is real.")
    static final class Acknowledge extends Reasoned {
        @Parameters(index = "0", paramLabel = "INSTRUMENT", description = "Its id.")
        private String instrument;

        @Parameters(index = "1", paramLabel = "DATE", description = "That of the close.")
        private LocalDate date;

        @Override
        void run(PlatformClient client) throws IOException {
            post(
                    client,
                    "alerts/acknowledgements",
                    Map.of("instrument", instrument, "exDate", date.toString(), "reason", reason));
            out().println("Acknowledged.");
        }
    }
}
