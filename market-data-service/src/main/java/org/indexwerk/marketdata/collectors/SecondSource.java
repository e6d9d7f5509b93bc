package org.indexwerk.marketdata.collectors;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.uploads.Uploads;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Makes one collector the check of another: its files go to the second source's folder, under a stated rule. */
@ApplicationScoped
class SecondSource {
    private final Register register;
    private final Uploads uploads;
    private final Journal journal;

    SecondSource(Register register, Uploads uploads, Journal journal) {
        this.register = register;
        this.uploads = uploads;
        this.journal = journal;
    }

    /** The kind of the files that check that collector's. {@code as} is what the request says that they hold. */
    String kindOf(NewCollector.Check check, @Nullable String as) {
        if (check.of() == null) {
            throw new Refusal(400, "A tolerance and a fallback go with 'checks'. Name the collector to check.");
        }
        String first = register.named(check.of()).plan().kind();
        String second = FileKind.of(first + "/")
                .flatMap(FileKind::second)
                .orElseThrow(() -> new Refusal(
                        400, check.of() + " takes " + first + ", and only prices, rates and fx can be checked."))
                .label();
        if (as != null && !as.equals(first) && !as.equals(second)) {
            throw new Refusal(400, check.of() + " takes " + first + ", so its check must hold " + first + " too.");
        }
        return second;
    }

    /** The rule and the collector commit together. A rule that stands is replaced only if terms are given, and from today. */
    Collector add(Planning.Planned planned, NewCollector.Check check, Sender person) {
        String of = register.named(Objects.requireNonNull(check.of())).plan().kind();
        boolean stated = journal.known().facts().checks().stream()
                .anyMatch(rule -> rule.instrument() == null && rule.folder().equals(of));
        if (stated && check.tolerancePercent() == null && check.fallback() == null) {
            return register.add(planned, person.submitter());
        }
        String rule = "of,valid_from,tolerance,fallback\n"
                + String.join(
                        ",",
                        of,
                        stated ? journal.today().toString() : "",
                        check.tolerancePercent() == null
                                ? ""
                                : check.tolerancePercent().toString(),
                        Boolean.TRUE.equals(check.fallback()) ? "yes" : "no")
                + "\n";
        return uploads.takeFile(person, "checks.csv", rule, (offer, known) -> {
            Collector added = register.add(planned, person.submitter());
            journal.append(person, offer);
            return added;
        });
    }
}
