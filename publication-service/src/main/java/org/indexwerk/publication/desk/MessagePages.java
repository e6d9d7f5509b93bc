package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.contracts.notify.NewRecipient;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.signin.Form;

/** Who gets messages, and whether they arrive. */
@Path(MessagePages.PAGE)
@PermitAll
@DeskPage
public class MessagePages {
    static final String PAGE = "/desk/messages";

    private final Desk desk;
    private final Services services;
    private final Catalog catalog;

    MessagePages(Desk desk, Services services, Catalog catalog) {
        this.desk = desk;
        this.services = services;
        this.catalog = catalog;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance recipients(List<RecipientView> recipients, List<String> kinds);
    }

    @GET
    public Response list() {
        return desk.show(page());
    }

    @POST
    public Response add(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    RecipientView added =
                            services.publication().addRecipient(form.isTicked("replace"), recipient(form));
                    return desk.done(added.name() + " gets " + added.termsInWords() + ".", PAGE);
                },
                this::page);
    }

    @POST
    @Path("trials")
    public Response sendTrial(@BeanParam Form form) {
        String name = form.text("recipient");
        services.publication().sendTrial(name);
        return desk.done("A trial message is on its way to " + name + ".", PAGE);
    }

    @POST
    @Path("removals")
    public Response remove(@BeanParam Form form) {
        String name = form.text("recipient");
        services.publication().removeRecipient(name);
        return desk.done(name + " is removed.", PAGE);
    }

    /** The API lets a script name an index before it loads it. At the desk, an unknown id is a slip. */
    private NewRecipient recipient(Form form) {
        for (String id : form.list("indices")) {
            if (catalog.byId(id).isEmpty()) {
                throw new Refusal(400, "No index has the id '" + id + "'. The page Indices lists the ids.");
            }
        }
        return new NewRecipient(
                form.text("name"),
                form.optional("mail"),
                form.optional("webhook"),
                form.list("indices"),
                form.list("kinds"),
                form.list("except"),
                Math.min(Query.count("after", form.text("after"), 0), Integer.MAX_VALUE) * 60,
                form.optional("report"),
                form.optional("zone"));
    }

    private TemplateInstance page() {
        return Templates.recipients(
                services.publication().recipients(),
                Stream.of(MatterKind.values()).map(MatterKind::label).toList());
    }
}
