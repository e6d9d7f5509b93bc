package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.contracts.marketdata.BatchHeading;
import org.indexwerk.contracts.marketdata.Inspection;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.signin.Form;
import org.indexwerk.publication.site.Html;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Takes a file, shows how it was read, and only then sends it to the journal. */
@Path("/desk/uploads")
@PermitAll
@DeskPage
public class UploadPages {

    private static final int LONGEST_NAME = 150;

    private final Desk desk;
    private final Services services;
    private final StagedFiles files;

    UploadPages(Desk desk, Services services, StagedFiles files) {
        this.desk = desk;
        this.services = services;
        this.files = files;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance uploads(List<String> kinds, List<BatchHeading> batches);

        static native TemplateInstance upload(
                long id,
                String name,
                List<String> kinds,
                ReadingOptions options,
                @Nullable Inspection inspection,
                @Nullable Declined unread);
    }

    @GET
    public Response form() {
        return desk.show(formPage());
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response stage(@BeanParam Form form, @RestForm @Nullable FileUpload file) {
        return desk.attempt(
                () -> {
                    if (file == null || file.size() == 0) {
                        throw new Refusal(400, "No file came, or it is empty. Choose one.");
                    }
                    long id = files.keep(nameOf(file), contentOf(file));
                    return Html.redirect(Links.with(Links.desk("uploads", id), "kind", form.text("kind")));
                },
                this::formPage);
    }

    @GET
    @Path("{id}")
    public Response inspect(@RestPath String id, UriInfo uri) {
        StagedFiles.Staged file = files.find(id);
        return desk.show(page(file, ReadingOptions.of(file.name(), uri.getQueryParameters()::getFirst)));
    }

    @POST
    @Path("{id}/accept")
    public Response accept(@RestPath String id, @BeanParam Form form) {
        StagedFiles.Staged file = files.find(id);
        ReadingOptions options = ReadingOptions.of(file.name(), form::text);
        return desk.attempt(
                () -> {
                    Accepted batch =
                            services.marketData().submitBook(file.name(), null, form.version(), options.book(file));
                    files.drop(file);
                    return desk.done(
                            batch.added().isEmpty()
                                    ? "All of " + file.name() + " had been accepted already."
                                    : file.name() + " is accepted: " + counted(batch.added()) + ".",
                            "/desk/uploads");
                },
                () -> page(file, options));
    }

    @POST
    @Path("{id}/preview")
    public Response preview(@RestPath String id, @BeanParam Form form) {
        StagedFiles.Staged file = files.find(id);
        ReadingOptions options = ReadingOptions.of(file.name(), form::text);
        return desk.attempt(() -> desk.show(previewPage(file, options, form)), () -> page(file, options));
    }

    @POST
    @Path("{id}/correct")
    public Response propose(@RestPath String id, @BeanParam Form form) {
        StagedFiles.Staged file = files.find(id);
        ReadingOptions options = ReadingOptions.of(file.name(), form::text);
        return desk.attempt(
                () -> {
                    CorrectionView made = services.marketData()
                            .correct(
                                    CorrectionForm.query(file.name(), form).forBook(form.isTicked("withdraw"), null),
                                    form.version("preview"),
                                    options.book(file));
                    files.drop(file);
                    return CorrectionForm.sent(made, desk);
                },
                () -> previewPage(file, options, form));
    }

    private TemplateInstance previewPage(StagedFiles.Staged file, ReadingOptions options, Form form) {
        Map<String, String> carried = form.filled("withdraw");
        carried.put("kind", options.kind());
        carried.putAll(options.settings());
        CorrectionQuery query = CorrectionForm.previewQuery(file.name(), form).forBook(form.isTicked("withdraw"), null);
        return new CorrectionForm(
                        Links.desk("uploads", file.id(), "correct"),
                        carried,
                        services.marketData().previewCorrection(query, options.book(file)))
                .page(form);
    }

    private TemplateInstance formPage() {
        return Templates.uploads(
                ReadingOptions.kinds(), services.marketData().batches(15).items());
    }

    private TemplateInstance page(StagedFiles.Staged file, ReadingOptions options) {
        Inspection inspection = null;
        Declined unread = null;
        try {
            inspection = services.marketData().inspect(options.book(file));
        } catch (Declined declined) {
            unread = declined;
        } catch (Refusal refusal) {
            unread = Declined.of(refusal);
        }
        return Templates.upload(file.id(), file.name(), ReadingOptions.kinds(), options, inspection, unread);
    }

    /** Such as "1,204 closes, 1 action". */
    static String counted(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(kind -> Words.count(kind.getValue(), kind.getKey().replaceFirst("s$", ""), kind.getKey()))
                .collect(Collectors.joining(", "));
    }

    /** The name says which instrument a file is about, so it is never cut or changed beyond its folders. */
    private static String nameOf(FileUpload file) {
        String name = file.fileName().replaceFirst("(?s).*[/\\\\]", "");
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal(
                    400, "A file's name must have 1 to " + LONGEST_NAME + " printable characters. Rename it.");
        }
        return name;
    }

    private static byte[] contentOf(FileUpload file) {
        try {
            return Files.readAllBytes(file.uploadedFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
