package org.indexwerk.marketdata.corrections;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.indexwerk.marketdata.uploads.FactsResource;
import org.indexwerk.marketdata.uploads.JsonRows;
import org.indexwerk.marketdata.uploads.Upload;
import org.indexwerk.marketdata.uploads.Uploads;
import org.indexwerk.marketdata.uploads.ZippedBook;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** What a request for a correction, or for its preview, says beside its body. */
public class CorrectionRequest {

    @QueryParam("reason")
    @Parameter(description = "Why, for the records. It is not published.")
    @Nullable
    String reason;

    @QueryParam("notice")
    @Parameter(description = "What is published with every restated close, in place of the standard sentence")
    @Nullable
    String notice;

    @QueryParam("source")
    @DefaultValue("api")
    String source = "";

    @QueryParam("missing")
    @DefaultValue("keep")
    @Parameter(description = "'withdraw' takes a zip file for a whole book, and withdraws what it covers and lacks")
    String missing = "";

    @QueryParam("to")
    @Parameter(description = "Leaves out the prices, rates and ticks after this date")
    @Nullable
    LocalDate to;

    @HeaderParam(HttpHeaders.CONTENT_TYPE)
    @Parameter(hidden = true)
    @Nullable
    String type;

    /** Reads the body like any submission, and holds it against the accepted facts. */
    Drafting.Result draft(Sender sender, InputStream body, Uploads uploads, TickArchive archive) {
        boolean json = type != null && type.toLowerCase(Locale.ROOT).startsWith(MediaType.APPLICATION_JSON);
        boolean whole = missing.equals("withdraw");
        if (whole ? json : !missing.equals("keep")) {
            throw new Refusal(
                    400,
                    "'missing' is keep or, for a zip file, withdraw. JSON lists what to withdraw under 'withdraw'.");
        }
        FactsResource.checkEnd(to);
        List<Withdrawal> withdrawals = new ArrayList<>();
        Set<FileKind> files = EnumSet.noneOf(FileKind.class);
        return uploads.take(
                sender,
                body,
                content -> {
                    Upload upload = json ? JsonRows.readBeside(content, Withdrawal.FIELD) : ZippedBook.read(content);
                    withdrawals.addAll(json ? Withdrawal.read(content) : List.of());
                    upload.files().keySet().forEach(path -> FileKind.of(path).ifPresent(files::add));
                    return upload;
                },
                known -> whole ? withoutActions(known) : known,
                (offer, known) -> {
                    Drafting.Result drafted = new Drafting(
                                    to == null ? offer : offer.through(to, known), known, archive)
                            .draft(withdrawals, whole ? files : null);
                    uploads.refuseFutureDates(drafted.draft().added(), offer);
                    sender.checkMayAdd(drafted.draft().added());
                    return drafted;
                });
    }

    /** A download's dividends and splits are left out where they are known, which in a whole book would withdraw them. */
    private static KnownFacts withoutActions(KnownFacts known) {
        FactSet actions = FactSet.EMPTY.withActions(
                known.facts().actions().values().stream().flatMap(List::stream).toList(), List.of());
        return known.after(new Draft(actions, List.of(), FactSet.EMPTY).untitled(Instant.EPOCH, 0));
    }
}
