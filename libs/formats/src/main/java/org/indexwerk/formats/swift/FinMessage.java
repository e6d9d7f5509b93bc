package org.indexwerk.formats.swift;

import com.prowidesoftware.swift.io.parser.SwiftParser;
import com.prowidesoftware.swift.model.SwiftBlock2Output;
import com.prowidesoftware.swift.model.Tag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/**
 * One message of a FIN file. Only Prowide's block parsers are used: its classes for fields and message types are made
 * by reflection, which a native executable lacks.
 *
 * @param sender the first eight characters of the sender's BIC
 * @param type such as {@code 564}
 */
public record FinMessage(int line, String sender, String type, Sequence body, String text) {
    /** The sender of a text block that comes without headers. */
    static final String NO_SENDER = "MT564";

    /** The network allows 10,000. */
    private static final int MOST_CHARACTERS = 100_000;

    private static final int DEEPEST = 20;
    private static final int BIC_LENGTH = 8;
    private static final Pattern BASIC = Pattern.compile("\\{1:([^{}]*)\\}");
    private static final Pattern APPLICATION = Pattern.compile("\\{2:(([IO])(\\d{3})[^{}]*)\\}");
    private static final Pattern END = Pattern.compile("\\s-\\}");

    /** The file's messages. One that cannot be read is an error. */
    public static List<FinMessage> allIn(String content, Findings findings) {
        // Editors and mail programs pad lines, and some gateways frame a message with control characters.
        String text = content.lines()
                .map(line -> Words.trim(
                        line.replace("\u0001", "").replace("\u0003", "").replace("\u001A", "")))
                .collect(Collectors.joining("\n"));
        String mark = text.contains("{1:") ? "{1:" : text.contains("{4:") ? "{4:" : ":16R:GENL";
        int start = text.indexOf(mark);
        if (start < 0 && !text.isBlank()) {
            throw new Refusal(
                    1, "This is no SWIFT message. One starts with {1: or, without its headers, with :16R:GENL.");
        }
        if (start > 0 && text.lastIndexOf(":16", start - 1) >= 0) {
            findings.error(1, "The first message has lost its beginning. Save the file again.");
        }
        List<FinMessage> messages = new ArrayList<>();
        int line = 1;
        int counted = 0;
        while (start >= 0) {
            int next = text.indexOf(mark, start + 1);
            for (; counted < start; counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            String part = text.substring(start, next < 0 ? text.length() : next);
            try {
                if (!part.startsWith("{1:F21")) { // The network's acknowledgement, which an interface puts first.
                    messages.add(parse(part, line));
                }
            } catch (Refusal refusal) {
                findings.error(refusal.line(), refusal.reason());
            }
            start = next;
        }
        return messages;
    }

    private static FinMessage parse(String part, int line) {
        if (part.length() > MOST_CHARACTERS) {
            throw new Refusal(
                    line, "The message is longer than the limit of " + MOST_CHARACTERS + " characters. Save it again.");
        }
        if (!part.startsWith("{")) {
            String fields = part.substring(0, lastFieldEnd(part));
            return new FinMessage(line, NO_SENDER, "564", body("{4:\n" + fields + "\n-}", line), fields);
        }
        int open = part.indexOf("{4:");
        Matcher end = END.matcher(part);
        if (open < 0 || !end.find(open)) {
            throw new Refusal(
                    line, "The message is cut short: its text must run from {4: to a line with -}. Save it again.");
        }
        if (part.indexOf(":16R:", end.end()) >= 0) {
            throw new Refusal(
                    line, "Fields without headers follow this message. Give each message its own, from {1: on.");
        }
        String text = part.substring(0, end.end());
        Sequence body = body(part.substring(open, end.start()) + "\n-}", line);
        if (open == 0) {
            return new FinMessage(line, NO_SENDER, "564", body, text);
        }
        Matcher basic = BASIC.matcher(text);
        Matcher application = APPLICATION.matcher(text);
        if (!basic.lookingAt() || !application.find()) {
            throw badHeaders(line);
        }
        return new FinMessage(
                line, sender(basic.group(1), application.group(1), line), application.group(3), body, text);
    }

    private static int lastFieldEnd(String part) {
        int end = part.indexOf('\n', part.lastIndexOf("\n:") + 1);
        return end < 0 ? part.length() : end;
    }

    /** A message that was received names its sender in block 2, and one that was sent in block 1. */
    private static String sender(String basic, String application, int line) {
        String terminal;
        try {
            terminal = application.startsWith("O")
                    ? new SwiftBlock2Output(application, true).getMIRLogicalTerminal()
                    : SwiftParser.parseBlock1("{1:" + basic + "}").getLogicalTerminal();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw badHeaders(line);
        }
        if (terminal == null || !terminal.matches("[A-Z0-9]{8}.*")) {
            throw badHeaders(line);
        }
        return terminal.substring(0, BIC_LENGTH);
    }

    private static Refusal badHeaders(int line) {
        return new Refusal(
                line, "The headers {1:} and {2:} do not name a type and a sender. Save the message again as it came.");
    }

    private static Sequence body(String block, int line) {
        Sequence body = Sequence.empty("");
        Deque<Sequence> open = new ArrayDeque<>(List.of(body));
        for (Tag tag : tags(block, line)) {
            String name = String.valueOf(tag.getName());
            String value = tag.getValue() == null ? "" : tag.getValue().strip();
            if (name.equals("16R") && open.size() <= DEEPEST) {
                Sequence child = Sequence.empty(value);
                open.element().children().add(child);
                open.push(child);
            } else if (name.equals("16S")
                    && open.size() > 1
                    && open.element().name().equals(value)) {
                open.pop();
            } else if (name.startsWith("16")) {
                throw new Refusal(
                        line,
                        "In this message, " + Words.quote(":" + name + ":" + value)
                                + " is out of place. Each :16R: must be closed by its own :16S:.");
            } else if (!name.isEmpty()) {
                open.element().items().add(Sequence.Item.of(name, value));
            }
        }
        if (open.size() > 1) {
            throw new Refusal(
                    line,
                    "The message is cut short: its sequence "
                            + Words.quote(open.element().name()) + " has no :16S:. Save it again.");
        }
        return body;
    }

    private static List<Tag> tags(String block, int line) {
        try {
            return SwiftParser.parseBlock4(block).getTags();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new Refusal(line, "The fields of this message cannot be read. Each starts a line, as in :23G:NEWM.");
        }
    }
}
