package org.indexwerk.publication.lookout;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.matters.Names;
import org.indexwerk.publication.messages.Message;
import org.indexwerk.publication.messages.Message.Paragraph;

/** Words the one message for matters of a kind that come, or go, together. */
final class MatterMessages {
    /** More would not be read, and would not fit into what a chat takes. */
    private static final int SPELT_OUT = 10;

    private MatterMessages() {}

    /** A matter as one recipient is to hear of it. */
    record News(long number, Matter matter, Instant since) {}

    static Message open(MatterKind kind, List<News> all, boolean secondCall) {
        List<News> sorted = all.stream()
                .sorted(Comparator.comparing(news -> !news.matter().urgent()))
                .toList();
        List<News> first = sorted.subList(0, Math.min(all.size(), SPELT_OUT));
        List<Paragraph> paragraphs = new ArrayList<>();
        for (News news : first) {
            Matter matter = news.matter();
            paragraphs.add(new Paragraph(
                    List.of("Matter " + news.number() + ": " + matter.title(), matter.detail()), matter.link()));
        }
        if (all.size() > first.size()) {
            paragraphs.add(rest(kind, sorted.subList(first.size(), all.size())));
        }
        Instant since = all.stream().map(News::since).min(Instant::compareTo).orElseThrow();
        String numbers = all.size() > first.size()
                ? "--all"
                : first.stream().map(news -> Long.toString(news.number())).collect(Collectors.joining(" "));
        paragraphs.add(new Paragraph(
                List.of("Open since " + utc(since) + ". Take it up at the desk, or with 'indexwerk notify take "
                        + numbers + "'."),
                "/desk"));
        List<Message.About> matters = first.stream()
                .map(news -> new Message.About(
                        news.number(), news.matter().key(), news.matter().title()))
                .toList();
        return new Message(
                Message.Stage.OPEN,
                (secondCall ? "Not taken up: " : "") + subject(matters, all.size()),
                paragraphs,
                kind.label(),
                all.size(),
                matters);
    }

    static Message settled(MatterKind kind, List<Message.About> all, Instant now) {
        List<Message.About> first = all.subList(0, Math.min(all.size(), SPELT_OUT));
        List<String> lines = new ArrayList<>(List.of("As of " + utc(now) + ", this no longer needs a person:"));
        first.forEach(matter -> lines.add("Matter " + matter.number() + ": " + matter.title()));
        if (all.size() > first.size()) {
            lines.add("And " + (all.size() - first.size()) + " more of this kind.");
        }
        return new Message(
                Message.Stage.SETTLED,
                "Settled: " + subject(first, all.size()),
                List.of(new Paragraph(lines, "/desk")),
                kind.label(),
                all.size(),
                List.copyOf(first));
    }

    private static Paragraph rest(MatterKind kind, List<News> rest) {
        List<String> indices = rest.stream()
                .flatMap(news -> news.matter().causes().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return new Paragraph(
                List.of("And " + rest.size() + " more of this kind"
                        + (indices.isEmpty() ? "" : ", for " + Names.firstOf(indices)) + "."),
                kind.page());
    }

    private static String subject(List<Message.About> first, int count) {
        return first.get(0).title() + (count == 1 ? "" : ", and " + (count - 1) + " more of this kind");
    }

    private static String utc(Instant time) {
        return Words.time(time, ZoneOffset.UTC) + " UTC";
    }
}
