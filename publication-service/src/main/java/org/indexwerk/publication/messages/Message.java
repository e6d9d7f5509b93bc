package org.indexwerk.publication.messages;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One message, as plain text in lines of a bounded length. Users' text can therefore forge no header and no line.
 *
 * @param kind that of its matters
 * @param count how many matters it tells of
 * @param matters those that it spells out
 */
public record Message(
        Stage stage,
        String subject,
        List<Paragraph> paragraphs,
        @Nullable String kind,
        int count,
        List<About> matters) {
    private static final int LONGEST_LINE = 500;
    private static final int LONGEST_SUBJECT = 200;

    /** Why it is sent. */
    public enum Stage {
        OPEN,
        SETTLED,
        REPORT,
        TRIAL;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code link} is a path of the desk. */
    public record Paragraph(List<String> lines, @Nullable String link) {
        public Paragraph {
            lines = lines.stream()
                    .filter(line -> !line.isBlank())
                    .map(line -> oneLine(line, LONGEST_LINE))
                    .toList();
        }
    }

    /** A matter, for a program that reads the message. */
    public record About(long number, String key, String title) {
        public About {
            title = oneLine(title, LONGEST_SUBJECT);
        }
    }

    public Message {
        subject = oneLine(subject, LONGEST_SUBJECT);
    }

    /** One that is about no matter. */
    public Message(Stage stage, String subject, List<Paragraph> paragraphs) {
        this(stage, subject, paragraphs, null, 0, List.of());
    }

    /** All but the subject, with links below that address of the desk. */
    String body(String deskUrl) {
        List<String> texts = new ArrayList<>();
        for (Paragraph paragraph : paragraphs) {
            List<String> lines = new ArrayList<>(paragraph.lines());
            if (paragraph.link() != null) {
                lines.add(deskUrl + paragraph.link());
            }
            texts.add(String.join("\n", lines));
        }
        return String.join("\n\n", texts);
    }

    private static String oneLine(String text, int longest) {
        String cut = text.length() <= longest ? text : text.substring(0, longest - 1) + "…";
        // This also takes the half of a pair of surrogates that the cut has left.
        return cut.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
    }
}
