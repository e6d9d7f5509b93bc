package org.indexwerk.publication.messages;

import static org.indexwerk.engine.InvalidValueException.require;

import io.quarkus.panache.common.Sort;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.notify.NewRecipient;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.vendors.Vault;
import org.indexwerk.publication.webhooks.ChatWebhooks;
import org.jspecify.annotations.Nullable;

/** The register of those who get messages. Each change is on record. */
@ApplicationScoped
public class Recipients {
    private static final int MOST = 200;

    private final Sql sql;
    private final Vault vault;
    private final ChatWebhooks webhooks;
    private final Mails mails;
    private final MessageQueue queue;
    private final Acts acts;
    private final Clock clock;

    Recipients(Sql sql, Vault vault, ChatWebhooks webhooks, Mails mails, MessageQueue queue, Acts acts, Clock clock) {
        this.sql = sql;
        this.vault = vault;
        this.webhooks = webhooks;
        this.mails = mails;
        this.queue = queue;
        this.acts = acts;
        this.clock = clock;
    }

    /** Moves what an older key encrypted to the first key, so that the older one can be dropped. */
    void reseal(@Observes StartupEvent startup) {
        for (StoredRecipient row : rows()) {
            String old = row.sealedUrl;
            if (old != null) {
                vault.resealed(row.owner(), old)
                        .ifPresent(again ->
                                sql.update("update recipients set sealed_url = ? where sealed_url = ?", again, old));
            }
        }
    }

    public List<Recipient> all() {
        return rows().stream().map(StoredRecipient::toRecipient).toList();
    }

    public List<RecipientView> views() {
        return rows().stream().map(row -> row.toView(queue.pending(row.id))).toList();
    }

    /** One that is replaced keeps its waiting messages, and is not told again what it has heard. */
    @Transactional
    RecipientView add(NewRecipient given, boolean replace, String who) {
        Recipient terms = termsOf(given);
        String url = given.webhook();
        require((given.mail() == null) != (url == null), "mail", "Give either a mail address or a webhook's URL.");
        String target = url == null ? mails.check(Objects.requireNonNull(given.mail())) : webhooks.check(url.strip());
        lock();
        Optional<StoredRecipient> known = named(terms.name());
        if (known.isPresent() && !replace) {
            throw new Refusal(409, terms.name() + " is a recipient already. Choose another name, or replace it.");
        }
        if (known.isEmpty() && rows().size() >= MOST) {
            throw new Refusal(409, "There are " + MOST + " recipients, which is the limit. Use a mailing list.");
        }
        StoredRecipient row = known.orElseGet(StoredRecipient::new);
        row.set(terms, clock.instant());
        row.target = target;
        row.sealedUrl = url == null ? null : vault.seal(row.owner(), url.strip());
        Entities.run(row::persist);
        queue.tryNow(row.id);
        RecipientView view = row.toView(queue.pending(row.id));
        acts.record(
                who,
                known.isEmpty() ? "recipient.add" : "recipient.replace",
                row.name,
                null,
                target + " gets " + view.termsInWords() + ".");
        return view;
    }

    @Transactional
    void remove(String name, String who) {
        lock();
        StoredRecipient row = required(name);
        long dropped = queue.pending(row.id);
        Entities.run(row::delete);
        // Without a recipient nobody looks, so they would stay open for good.
        sql.update("delete from matters where not exists (select from recipients)");
        acts.record(who, "recipient.remove", name, null, "Removed, with " + dropped + " message(s) that waited.");
    }

    @Transactional
    void sendTrial(String name, String who) {
        StoredRecipient row = required(name);
        String terms = name + " gets " + row.toView(0).termsInWords() + ".";
        queue.add(
                row.id,
                new Message(
                        Message.Stage.TRIAL,
                        "A trial message from " + who,
                        List.of(new Message.Paragraph(List.of(terms), "/desk/messages"))));
        queue.tryNow(row.id);
    }

    /** Orders changes to the register among themselves, and against the looks for matters. */
    private void lock() {
        sql.number("select turn from lookout for update");
    }

    private static Recipient termsOf(NewRecipient given) {
        require(
                given.zone() == null || given.reportAt() != null,
                "zone",
                "The zone is that of the daily report. Give the report's time too, or no zone.");
        ReportTime report = ReportTime.parse(given.reportAt(), given.zone());
        return new Recipient(
                0,
                Objects.requireNonNullElse(given.name(), ""),
                distinct(given.indices()),
                distinct(given.kinds()),
                distinct(given.except()),
                Duration.ofSeconds(Objects.requireNonNullElse(given.afterSeconds(), 0L)),
                report.at() == null ? null : report);
    }

    private static List<String> distinct(@Nullable List<String> names) {
        return names == null
                ? List.of()
                : names.stream()
                        .map(name -> Objects.toString(name, "").strip())
                        .distinct()
                        .toList();
    }

    private static List<StoredRecipient> rows() {
        return Entities.call(() -> StoredRecipient.listAll(Sort.by("name")));
    }

    private static Optional<StoredRecipient> named(String name) {
        return Entities.call(
                () -> StoredRecipient.find("name", Columns.storable(name)).firstResultOptional());
    }

    private static StoredRecipient required(String name) {
        return named(name)
                .orElseThrow(() -> new Refusal(404, "No recipient has that name. 'indexwerk notify list' lists them."));
    }
}
