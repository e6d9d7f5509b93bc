package org.indexwerk.cli.actions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.LocalDate;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that read. */
final class Lists {
    private Lists() {}

    private abstract static class Listing extends ServiceCommand {
        private static final int LIMIT = 1000;

        @Parameters(paramLabel = "INSTRUMENT", arity = "0..1", description = "Only this instrument.")
        private @Nullable String instrument;

        final JsonNode items(PlatformClient client, String route, String filters) throws IOException {
            JsonNode page = get(client, route + "?limit=" + LIMIT + filter("instrument", instrument) + filters);
            if (page.path("total").asLong() > LIMIT) {
                tell("These are the first " + LIMIT + " of "
                        + page.path("total").asLong() + ". Narrow the list.");
            }
            return page.path("items");
        }

        static String filter(String name, @Nullable Object value) {
            return value == null ? "" : "&" + name + "=" + PlatformClient.escape(value.toString());
        }
    }

    @Command(
            name = "alerts",
            description = "Shows what needs a person, the urgent first, and the command that settles each.")
    static final class Alerts extends Listing {
        @Option(
                names = "--kind",
                paramLabel = "KIND",
                description = "unconfirmed, conflict, held, late or price_check.")
        private @Nullable String kind;

        @Override
        void run(PlatformClient client) throws IOException {
            JsonNode alerts = items(client, "alerts", filter("kind", kind));
            if (alerts.isEmpty()) {
                out().println("Nothing needs a person.");
            }
            for (JsonNode alert : alerts) {
                String label =
                        alert.path("kind").asText() + (alert.path("urgent").asBoolean() ? ", urgent" : "");
                out().println(Terminal.printable(
                        label + ": " + alert.path("detail").asText()));
                String asShown = " --if-match " + word(alert, "version");
                if (alert.hasNonNull("action")) {
                    if (!label.startsWith("conflict")) {
                        out().println(Terminal.printable(
                                "    Terms: " + alert.path("terms").asText()));
                    }
                    hint("confirm|cancel " + word(alert, "action") + asShown
                            + (label.startsWith("conflict") ? " [--source NAME]" : ""));
                }
                if (alert.hasNonNull("notification")) {
                    hint("dismiss " + word(alert, "notification") + asShown);
                }
                if (label.startsWith("price_check")) {
                    hint("acknowledge " + word(alert, "instrument") + " " + word(alert, "exDate"));
                }
            }
        }

        private void hint(String command) {
            out().println(Terminal.printable("    indexwerk actions " + command + " --reason TEXT"));
        }

        /** Quoted for a shell where it has to be, since it is a sender's text. */
        private static String word(JsonNode alert, String member) {
            String text = alert.path(member).asText();
            return text.matches("[\\w./:-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
        }
    }

    @Command(name = "list", description = "Shows the actions and where each stands, by ex-date.")
    static final class Actions extends Listing {
        @Option(
                names = "--status",
                paramLabel = "STATUS",
                description = "announced, confirmed, amended, held, cancelled or applied.")
        private @Nullable String status;

        @Option(names = "--from", paramLabel = "DATE", description = "The first ex-date.")
        private @Nullable LocalDate from;

        @Option(names = "--to", paramLabel = "DATE", description = "The last ex-date.")
        private @Nullable LocalDate to;

        @Override
        void run(PlatformClient client) throws IOException {
            TextTable table = new TextTable("key", "status", "terms", "last changed by");
            for (JsonNode action :
                    items(client, "actions", filter("status", status) + filter("from", from) + filter("to", to))) {
                table.add(
                        action.path("key").asText(),
                        action.path("status").asText(),
                        action.path("terms").asText(),
                        action.path("origin").path("source").asText());
            }
            table.print(out(), "");
        }
    }
}
