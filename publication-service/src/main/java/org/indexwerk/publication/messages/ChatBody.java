package org.indexwerk.publication.messages;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import org.indexwerk.contracts.Messages;

/** A webhook's body: {@code text} for Slack, an Adaptive Card for Teams, and {@code indexwerk} for a program. */
final class ChatBody {
    private ChatBody() {}

    static byte[] of(Message message, String deskUrl) {
        ObjectNode body = Messages.json().createObjectNode();
        body.put("type", "message")
                .put("text", escaped(message.subject() + "\n\n" + message.body(deskUrl)))
                .put("mrkdwn", false);
        body.putArray("attachments")
                .addObject()
                .put("fallback", escaped(message.subject()))
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .set("content", card(message, deskUrl));
        body.putObject("indexwerk")
                .put("stage", message.stage().label())
                .put("kind", message.kind())
                .put("count", message.count())
                .set("matters", Messages.json().valueToTree(message.matters()));
        return body.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Slack reads what stands in angle brackets as a link or a mention. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static ObjectNode card(Message message, String deskUrl) {
        ObjectNode card =
                Messages.json().createObjectNode().put("type", "AdaptiveCard").put("version", "1.2");
        ArrayNode blocks = card.putArray("body");
        line(blocks, message.subject(), true).put("weight", "bolder");
        for (Message.Paragraph paragraph : message.paragraphs()) {
            for (int i = 0; i < paragraph.lines().size(); i++) {
                line(blocks, paragraph.lines().get(i), i == 0);
            }
            if (paragraph.link() != null) {
                line(blocks, "Open it at the desk", false)
                        .putObject("selectAction")
                        .put("type", "Action.OpenUrl")
                        .put("url", deskUrl + paragraph.link());
            }
        }
        return card;
    }

    /** A TextRun, because a TextBlock would read users' text as Markdown. */
    private static ObjectNode line(ArrayNode blocks, String text, boolean apart) {
        return blocks.addObject()
                .put("type", "RichTextBlock")
                .put("spacing", apart ? "medium" : "none")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text);
    }
}
