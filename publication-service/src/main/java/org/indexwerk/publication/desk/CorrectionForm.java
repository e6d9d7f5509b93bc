package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.indexwerk.publication.signin.Form;

/**
 * The last step of a correction, whether it began as an upload, a withdrawal or a ruling: its preview, and the form
 * that sends it.
 *
 * @param target where the form goes
 * @param carried the fields that say what is corrected
 */
public record CorrectionForm(String target, Map<String, String> carried, Correction correction) {
    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance preview(CorrectionForm form, String notice);
    }

    /** {@code sent} is the form that led here, whose notice is kept. */
    TemplateInstance page(Form sent) {
        return Templates.preview(this, sent.text("notice"));
    }

    /** Adds what this page's form sends to a call of market-data's corrections. */
    static Call sending(Call route, Form form) {
        return route.with("reason", form.reason())
                .with("notice", form.text("notice"))
                .with("approval", form.isTicked("approval"))
                .ifMatch(form.version("preview"));
    }

    /** Leads on to the correction that was made. */
    static Response sent(Correction made, Desk desk) {
        if (made.state().equals("unchanged")) {
            return desk.done(
                    "The accepted facts have come to be so already, and nothing was corrected.", "/desk/corrections");
        }
        return desk.done(
                made.pending()
                        ? "The correction waits for a second person. Nothing has changed yet."
                        : "The correction is applied. Its restatements are published in a moment.",
                Links.desk("corrections", made.number()));
    }
}
