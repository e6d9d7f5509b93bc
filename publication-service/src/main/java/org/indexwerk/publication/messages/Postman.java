package org.indexwerk.publication.messages;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.outbound.Daemons;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.deliveries.Outcome;
import org.indexwerk.publication.vendors.Vault;
import org.indexwerk.publication.webhooks.ChatWebhooks;
import org.jboss.logging.Logger;

/** Sends the waiting messages. Each has a thread and holds no connection to the database, so a slow peer delays nothing else. */
@ApplicationScoped
class Postman {
    private static final Logger LOG = Logger.getLogger(Postman.class);
    private static final long STOP_SECONDS = 2;

    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("postman"));
    private final MessageQueue queue;
    private final Mails mails;
    private final ChatWebhooks webhooks;
    private final Vault vault;
    private final String deskUrl;

    Postman(
            MessageQueue queue,
            Mails mails,
            ChatWebhooks webhooks,
            Vault vault,
            @ConfigProperty(name = "indexwerk.messages.desk-url", defaultValue = "http://127.0.0.1:8080")
                    String deskUrl) {
        this.queue = queue;
        this.mails = mails;
        this.webhooks = webhooks;
        this.vault = vault;
        this.deskUrl = deskUrl.replaceFirst("(/desk)?/?$", "");
    }

    void start(@Observes StartupEvent startup, Workers workers, Signals signals) {
        workers.start("postman", signals.watch(MessageQueue.SIGNAL), Duration.ofSeconds(1), () -> {
            if (!threads.isShutdown()) {
                queue.claim().forEach(recipient -> threads.execute(() -> serve(recipient)));
            }
            return false;
        });
    }

    /** A message that is under way may finish, or the next start would send it again. */
    void stop(@Observes @Priority(0) ShutdownEvent shutdown) throws InterruptedException {
        threads.shutdown();
        if (!threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
            threads.shutdownNow();
        }
    }

    private void serve(long recipient) {
        try {
            MessageQueue.Waiting waiting = queue.next(recipient).orElse(null);
            StoredRecipient row = Entities.call(() -> StoredRecipient.findById(recipient));
            if (waiting == null || row == null) {
                return;
            }
            Outcome outcome = send(row, waiting);
            if (outcome.kind() == Outcome.Kind.DELIVERED) {
                queue.sent(waiting);
                return;
            }
            if (waiting.failures() == 0) {
                LOG.warnf("A message to %s was not accepted, and will be tried again: %s", row.name, outcome.detail());
            }
            queue.failed(waiting, outcome);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.error("A message could not be dealt with, and will be tried again.", e);
        }
    }

    private Outcome send(StoredRecipient row, MessageQueue.Waiting waiting) throws InterruptedException {
        try {
            return row.sealedUrl == null
                    ? mails.send(row.target, waiting.reference(), waiting.message(), deskUrl)
                    : webhooks.post(
                            vault.open(row.owner(), row.sealedUrl),
                            waiting.reference(),
                            ChatBody.of(waiting.message(), deskUrl));
        } catch (RuntimeException e) {
            // A key is missing, or the settings no longer permit the URL. The operator sees that as its failure.
            return Outcome.unavailable(e);
        }
    }
}
