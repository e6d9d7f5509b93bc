package org.indexwerk.cli.actions;

import java.io.IOException;
import java.time.LocalDate;
import org.indexwerk.cli.corrections.CorrectionOptions;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.actions.Acknowledgement;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.contracts.actions.RulingReceipt;
import org.indexwerk.contracts.clients.CorporateActionsClient;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.marketdata.Accepted;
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

    private abstract static class RulingCommand extends Reasoned {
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

        final void rule(
                PlatformClient client,
                String decision,
                @Nullable String action,
                @Nullable String notification,
                @Nullable String source) {
            Ruling ruling = new Ruling(
                    action,
                    notification,
                    decision,
                    source,
                    reason,
                    asCorrection.notice(),
                    previewed,
                    asCorrection.asksForApproval());
            CorporateActionsClient service = client.corporateActions(Role.OPERATOR);
            if (asCorrection.onlyPreviews()) {
                printPreview(client, service.previewRuling(seen, ruling).correction());
                return;
            }
            RulingReceipt receipt = service.rule(seen, ruling);
            if (receipt.correction() != null) {
                endWith(asCorrection.report(receipt.correction(), client, commandLine()));
            } else {
                report(
                        client,
                        new Accepted(receipt.batch(), receipt.added(), receipt.indices(), receipt.notes(), null));
            }
        }

        private void printPreview(PlatformClient client, @Nullable CorrectionView correction) {
            if (correction == null) {
                out().println("A preview. No published close changes.");
                return;
            }
            endWith(asCorrection.report(correction, client, commandLine()));
            out().println("To do this, give --previewed " + correction.version() + " in place of --preview.");
        }
    }

    @Command(name = "confirm", description = "Confirms an action that is announced or held.")
    static final class Confirm extends RulingCommand {
        @Parameters(paramLabel = "KEY", description = ACTION_KEY)
        private String key;

        @Option(names = "--source", paramLabel = "NAME", description = "Whose terms, where the sources differ.")
        private @Nullable String source;

        @Override
        void run(PlatformClient client) throws IOException {
            rule(client, "confirm", key, null, source);
        }
    }

    @Command(name = "cancel", description = "Cancels an action. For one that has been applied, begin with --preview.")
    static final class Cancel extends RulingCommand {
        @Parameters(paramLabel = "KEY", description = ACTION_KEY)
        private String key;

        @Override
        void run(PlatformClient client) throws IOException {
            rule(client, "cancel", key, null, null);
        }
    }

    @Command(name = "dismiss", description = "Disregards a message that was kept for a person.")
    static final class Dismiss extends RulingCommand {
        @Parameters(paramLabel = "KEY", description = "Its sender and reference, such as BANKDEFF/4711.")
        private String key;

        @Override
        void run(PlatformClient client) throws IOException {
            rule(client, "dismiss", null, key, null);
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
            client.corporateActions(Role.OPERATOR).acknowledge(new Acknowledgement(instrument, date, reason));
            out().println("Acknowledged.");
        }
    }
}
