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
import java.util.Objects;
import org.indexwerk.contracts.actions.Acknowledgement;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.actions.ResolvedTerms;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.contracts.actions.StandingAction;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.paging.CountedPage;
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

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance actions(
                CountedPage<Alert> alerts, CountedPage<ResolvedTerms> confirmed, String instrument, LocalDate from);

        static native TemplateInstance action(StandingAction action);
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
                    Ruling ruling = ruling(form, form.reason(), null);
                    CorrectionView needed = preview(form);
                    if (needed != null) {
                        return desk.show(previewPage(needed, form));
                    }
                    services.corporateActions().rule(form.version(), ruling);
                    return desk.done("Your ruling is recorded. It shows in this list in a moment.", PAGE);
                },
                () -> form.isTicked("alone") ? actionPage(form.text("action")) : page());
    }

    @POST
    @Path("corrections")
    public Response correct(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    Ruling ruling = ruling(form, form.reason(), form.version("preview"));
                    CorrectionView made = services.corporateActions()
                            .rule(form.version(), ruling)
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
                    services.corporateActions()
                            .acknowledge(new Acknowledgement(
                                    form.text("instrument"),
                                    Query.optionalDate("exDate", form.text("exDate")),
                                    form.text("reason")));
                    return desk.done("The price move of " + form.text("instrument") + " is acknowledged.", PAGE);
                },
                this::page);
    }

    /** {@code previewed} is the version of the correction that it takes. Only then do the notice and the approval count. */
    private static Ruling ruling(Form form, @Nullable String reason, @Nullable String previewed) {
        boolean corrects = previewed != null;
        return new Ruling(
                form.optional("action"),
                form.optional("notification"),
                form.optional("decision"),
                form.optional("source"),
                reason,
                corrects ? form.text("notice") : null,
                previewed,
                corrects && form.isTicked("approval"));
    }

    private @Nullable CorrectionView preview(Form form) {
        return services.corporateActions()
                .previewRuling(form.version(), ruling(form, form.optional("reason"), null))
                .correction();
    }

    private static TemplateInstance previewPage(CorrectionView correction, Form form) {
        return new CorrectionForm(
                        PAGE + "/corrections",
                        form.filled("action", "notification", "decision", "source", "version"),
                        correction)
                .page(form);
    }

    /** If the action itself has changed, the ruling has no preview any more, and the list shows how it stands. */
    private TemplateInstance previewAgain(Form form) {
        try {
            CorrectionView needed = preview(form);
            return needed == null ? page() : previewPage(needed, form);
        } catch (Declined changed) {
            return page();
        }
    }

    private TemplateInstance actionPage(String key) {
        return Templates.action(services.corporateActions().action(key));
    }

    private TemplateInstance page() {
        return page("", today());
    }

    private TemplateInstance page(String instrument, LocalDate from) {
        return Templates.actions(
                services.corporateActions().alerts(null, null, ROWS),
                services.corporateActions().adjustments(instrument, from, ROWS),
                instrument,
                from);
    }

    private LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    }
}
