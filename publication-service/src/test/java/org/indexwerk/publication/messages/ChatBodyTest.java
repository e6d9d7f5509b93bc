package org.indexwerk.publication.messages;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.indexwerk.contracts.Messages;
import org.junit.jupiter.api.Test;

class ChatBodyTest {
    @Test
    void usersTextIsNoMentionNoLinkAndNoLineOfItsOwn() throws IOException {
        Message message = new Message(
                Message.Stage.OPEN,
                "S&P\r\nBcc: x",
                List.of(new Message.Paragraph(List.of("<!channel> [a](b)\nSettled"), "/desk/doubts")));

        JsonNode body = Messages.json().readTree(ChatBody.of(message, "https://desk.example"));

        assertThat(body.get("text").asText())
                .isEqualTo("S&amp;P  Bcc: x\n\n&lt;!channel&gt; [a](b) Settled\nhttps://desk.example/desk/doubts");
        assertThat(body.get("mrkdwn").asBoolean(true)).isFalse();
        JsonNode card = body.at("/attachments/0/content");
        assertThat(card.findValuesAsText("text"))
                .containsExactly("S&P  Bcc: x", "<!channel> [a](b) Settled", "Open it at the desk");
        assertThat(card.findValuesAsText("type"))
                .contains("AdaptiveCard", "TextRun")
                .doesNotContain("TextBlock");
        assertThat(card.findValuesAsText("url")).containsExactly("https://desk.example/desk/doubts");
    }

    @Test
    void aLongLineIsCutWithoutLeavingHalfACharacter() {
        Message.Paragraph paragraph = new Message.Paragraph(List.of("😀".repeat(1000)), null);

        assertThat(paragraph.lines()).containsExactly("😀".repeat(249) + " …");
    }
}
