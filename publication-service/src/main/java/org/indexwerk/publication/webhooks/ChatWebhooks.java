package org.indexwerk.publication.webhooks;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.indexwerk.publication.deliveries.Outcome;

/** Webhooks whose URL is their secret, as a chat's is. They pass the same guard as vendors', and are not signed. */
@ApplicationScoped
public class ChatWebhooks {
    private final WebhookChannel channel;

    ChatWebhooks(WebhookChannel channel) {
        this.channel = channel;
    }

    /** Refuses a URL that is not permitted, and otherwise returns the part of it that may be shown. */
    public String check(String url) {
        return channel.checked(url).toString();
    }

    public Outcome post(String url, String id, byte[] body) throws InterruptedException {
        try (WebhookClient client = channel.clientOf(url)) {
            return client.post(List.of(), id, body);
        }
    }
}
