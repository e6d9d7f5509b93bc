package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.publication.signin.Form;

/**
 * The last step of a correction, whether it began as an upload, a withdrawal or a ruling: its preview, and the form
 * that sends it.
 *
 * @param target where the form goes
 * @param carried the fields that say what is corrected
 */
public record CorrectionForm(String target, Map<String, String> carried, CorrectionView correction) {
    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance preview(CorrectionForm form, String notice);
    }

    /** {@code sent} is the form that led here, whose notice is kept. */
    TemplateInstance page(Form sent) {
        return Templates.preview(this, sent.text("notice"));
    }

    /** What this page's form says of a correction from that source. */
    static CorrectionQuery query(String source, Form form) {
        return CorrectionQuery.of(source, form.reason(), form.text("notice"), form.isTicked("approval"));
    }

    /** The same for its preview, which needs no reason yet. */
    static CorrectionQuery previewQuery(String source, Form form) {
        return CorrectionQuery.of(source, form.text("reason"), null, false);
    }

    /** Leads on to the correction that was made. */
    static Response sent(CorrectionView made, Desk desk) {
        if (made.state().equals(CorrectionView.UNCHANGED)) {
            return desk.done(
                    "The accepted facts have come to be so already, and nothing was corrected.", "/desk/corrections");
        }
        return desk.done(
                made.pending()
                        ? "The correction waits for a second person. Nothing has changed yet."
                        : "The correction is applied. Its restatements are published in a moment.",
                Links.desk("corrections", Objects.requireNonNull(made.number())));
    }
}
