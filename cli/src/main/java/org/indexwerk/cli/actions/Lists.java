package org.indexwerk.cli.actions;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.actions.Announcement;
import org.indexwerk.contracts.paging.CountedPage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that read. */
final class Lists {
    private Lists() {}

    private abstract static class Listing extends ServiceCommand {
        static final int LIMIT = 1000;

        @Parameters(paramLabel = "INSTRUMENT", arity = "0..1", description = "Only this instrument.")
        @Nullable
        String instrument;

        final <T> List<T> items(CountedPage<T> page) {
            if (page.total() > LIMIT) {
                tell("These are the first " + LIMIT + " of " + page.total() + ". Narrow the list.");
            }
            return page.items();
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
            List<Alert> alerts = items(client.corporateActions(Role.OPERATOR).alerts(instrument, kind, LIMIT));
            if (alerts.isEmpty()) {
                out().println("Nothing needs a person.");
            }
            for (Alert alert : alerts) {
                out().println(Terminal.printable(
                        alert.kind() + (alert.urgent() ? ", urgent" : "") + ": " + alert.detail()));
                String asShown = " --if-match " + word(alert.version());
                boolean conflict = alert.kind().equals("conflict");
                if (alert.action() != null) {
                    if (!conflict) {
                        out().println(Terminal.printable("    Terms: " + alert.terms()));
                    }
                    hint("confirm|cancel " + word(alert.action()) + asShown + (conflict ? " [--source NAME]" : ""));
                }
                if (alert.notification() != null) {
                    hint("dismiss " + word(alert.notification()) + asShown);
                }
                if (alert.kind().equals("price_check")) {
                    hint("acknowledge " + word(alert.instrument()) + " " + alert.exDate());
                }
            }
        }

        private void hint(String command) {
            out().println(Terminal.printable("    indexwerk actions " + command + " --reason TEXT"));
        }

        /** Quoted for a shell where it has to be, since it is a sender's text. */
        private static String word(@Nullable String given) {
            String text = Objects.requireNonNullElse(given, "");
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
            for (Announcement action :
                    items(client.corporateActions(Role.OPERATOR).actions(instrument, status, from, to, LIMIT))) {
                table.add(
                        action.key(),
                        action.status(),
                        action.terms(),
                        action.origin().source());
            }
            table.print(out(), "");
        }
    }
}
