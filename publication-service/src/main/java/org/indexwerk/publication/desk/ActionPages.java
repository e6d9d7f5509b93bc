package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.signin.Form;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The corporate actions that need a person, and those that are coming. */
@Path("/desk/actions")
@PermitAll
@DeskPage
public class ActionPages {
    private static final String PAGE = "/desk/actions";
    private static final int ROWS = 100;

    private final Desk desk;
    private final Services services;
    private final Clock clock;

    ActionPages(Desk desk, Services services, Clock clock) {
        this.desk = desk;
        this.services = services;
        this.clock = clock;
    }

    /** The first {@code items} of {@code total}. */
    public record Alerts(List<Alert> items, long total) {}

    /** It is about an action, or about a notification that gave none, or about a price. */
    public record Alert(
            String kind,
            @Nullable String instrument,
            @Nullable LocalDate exDate,
            @Nullable String type,
            @Nullable String action,
            @Nullable String notification,
            @Nullable String terms,
            @Nullable String version,
            boolean urgent,
            String detail,
            @Nullable List<Voice> sources) {
        public String title() {
            String subject = Objects.requireNonNullElse(instrument, "A notification");
            return subject
                    + (type == null ? "" : ": " + type.replace('_', ' '))
                    + (exDate == null ? "" : (type == null ? " on " : ", ex ") + Words.date(exDate));
        }
    }

    /** What one source says. */
    public record Voice(String source, @Nullable String reference, String says) {}

    /** The first {@code items} of {@code total}. */
    public record Adjustments(List<Adjustment> items, long total) {}

    /** An action with its resolved terms. */
    public record Adjustment(
            String key,
            String instrument,
            String type,
            LocalDate exDate,
            String workings,
            @Nullable String problem) {}

    /** One action as it stands. */
    public record Action(
            String key, String instrument, LocalDate exDate, String terms, String status, String version) {}

    /** The reply to a ruling, or to its preview. It has a correction if the ruling takes one. */
    record Ruled(@Nullable Correction correction) {}

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance actions(Alerts alerts, Adjustments confirmed, String instrument, LocalDate from);

        static native TemplateInstance action(Action action);
    }

    @GET
    public Response list(@RestQuery @Nullable String instrument, @RestQuery @Nullable String from) {
        return desk.show(page(
                Objects.requireNonNullElse(instrument, "").strip(),
                from == null || from.isEmpty() ? today() : Query.date("from", from)));
    }

    @GET
    @Path("one")
    public Response one(@RestQuery @Nullable String key) {
        return desk.show(actionPage(Objects.requireNonNullElse(key, "")));
    }

    /** A ruling that would restate closes is not made yet: its preview comes first. */
    @POST
    @Path("rulings")
    public Response rule(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    Map<String, Object> ruling = ruling(form);
                    ruling.put("reason", form.reason());
                    Correction needed = preview(form);
                    if (needed != null) {
                        return desk.show(previewPage(needed, form));
                    }
                    services.corporateActions("rulings").ifMatch(form.version()).send("POST", ruling);
                    return desk.done("Your ruling is recorded. It shows in this list in a moment.", PAGE);
                },
                () -> form.isTicked("alone") ? actionPage(form.text("action")) : page());
    }

    @POST
    @Path("corrections")
    public Response correct(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    Map<String, Object> ruling = ruling(form);
                    ruling.putAll(Map.of(
                            "reason",
                            form.reason(),
                            "notice",
                            form.text("notice"),
                            "preview",
                            form.version("preview"),
                            "approval",
                            form.isTicked("approval")));
                    Correction made = services.corporateActions("rulings")
                            .ifMatch(form.version())
                            .send("POST", ruling, Ruled.class)
                            .correction();
                    return CorrectionForm.sent(Objects.requireNonNull(made), desk);
                },
                () -> previewAgain(form));
    }

    @POST
    @Path("acknowledgements")
    public Response acknowledge(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.corporateActions("alerts", "acknowledgements")
                            .send(
                                    "POST",
                                    Map.of(
                                            "instrument", form.text("instrument"),
                                            "exDate", form.text("exDate"),
                                            "reason", form.text("reason")));
                    return desk.done("The price move of " + form.text("instrument") + " is acknowledged.", PAGE);
                },
                this::page);
    }

    private static Map<String, Object> ruling(Form form) {
        return new TreeMap<>(form.filled("action", "notification", "decision", "source", "reason"));
    }

    private @Nullable Correction preview(Form form) {
        return services.corporateActions("rulings", "preview")
                .ifMatch(form.version())
                .send("POST", ruling(form), Ruled.class)
                .correction();
    }

    private static TemplateInstance previewPage(Correction correction, Form form) {
        return new CorrectionForm(
                        PAGE + "/corrections",
                        form.filled("action", "notification", "decision", "source", "version"),
                        correction)
                .page(form);
    }

    /** If the action itself has changed, the ruling has no preview any more, and the list shows how it stands. */
    private TemplateInstance previewAgain(Form form) {
        try {
            Correction needed = preview(form);
            return needed == null ? page() : previewPage(needed, form);
        } catch (Declined changed) {
            return page();
        }
    }

    private TemplateInstance actionPage(String key) {
        return Templates.action(services.corporateActions("actions", key).get(Action.class));
    }

    private TemplateInstance page() {
        return page("", today());
    }

    private TemplateInstance page(String instrument, LocalDate from) {
        return Templates.actions(
                services.corporateActions("alerts").with("limit", ROWS).get(Alerts.class),
                services.corporateActions("adjustments")
                        .with("instrument", instrument)
                        .with("from", from)
                        .with("limit", ROWS)
                        .get(Adjustments.class),
                instrument,
                from);
    }

    private LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    }
}
