package org.indexwerk.publication.signin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Reasons;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jspecify.annotations.Nullable;

/** The fields of a posted form. Taking it as a {@code @BeanParam} is what makes the server read them. */
public class Form {
    @RestForm
    @Nullable
    String csrf;

    String csrf() {
        return Objects.requireNonNullElse(csrf, "");
    }

    /** As it was typed, with plain line ends. A missing field is empty. */
    public String verbatim(String name) {
        return CurrentRequestManager.get().getFormParameter(name, true, false) instanceof String value
                ? value.replace("\r\n", "\n")
                : "";
    }

    public String text(String name) {
        return verbatim(name).strip();
    }

    public @Nullable String optional(String name) {
        return text(name).isEmpty() ? null : text(name);
    }

    /** The field {@code reason}, which must not be blank. */
    public String reason() {
        return Reasons.required(optional("reason"));
    }

    /** The version of what the form's page showed. No decision is taken without one. */
    public String version() {
        return version("version");
    }

    /** The same, from a field of another name. */
    public String version(String name) {
        if (!text(name).matches("\\w+")) {
            throw new Refusal(
                    428, "That form does not say what you saw, so nothing was done. Send it again from this page.");
        }
        return text(name);
    }

    /** Those of these fields that are filled in. */
    public Map<String, String> filled(String... names) {
        Map<String, String> fields = new TreeMap<>();
        Stream.of(names).filter(name -> !text(name).isEmpty()).forEach(name -> fields.put(name, text(name)));
        return fields;
    }

    public boolean isTicked(String name) {
        return !text(name).isEmpty();
    }

    /** Names with commas or line ends between them. */
    public List<String> list(String name) {
        return Stream.of(text(name).split("[,\\n]", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public @Nullable BigDecimal number(String name) {
        String text = text(name);
        if (!text.isEmpty() && !text.matches("-?[0-9]{1,15}(\\.[0-9]{1,15})?")) {
            throw new Refusal(400, "'" + text + "' is no number. Write one like 12.5.");
        }
        return text.isEmpty() ? null : new BigDecimal(text);
    }
}
