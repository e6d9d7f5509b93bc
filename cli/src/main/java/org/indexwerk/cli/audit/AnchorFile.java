package org.indexwerk.cli.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.Service;
import org.indexwerk.contracts.records.Head;

/** Heads of the services' chains, kept outside their databases: one {@code SERVICE NUMBER:HASH} a line. It only grows. */
public record AnchorFile(Path file) {
    private static final Pattern LINE = Pattern.compile("(\\S+) +([1-9]\\d{0,17}:[0-9a-f]{64})");

    /** The service's anchors, in the order of their lines; none if the file does not exist. */
    List<String> of(Service service) throws IOException {
        List<String> anchors = new ArrayList<>();
        List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = LINE.matcher(lines.get(i).strip());
            if (line.matches()
                    && Arrays.stream(Service.values())
                            .anyMatch(known -> known.id().equals(line.group(1)))) {
                if (line.group(1).equals(service.id())) {
                    anchors.add(line.group(2));
                }
            } else if (!lines.get(i).isBlank()) {
                throw new CommandException(file + ", line " + (i + 1)
                        + ": this is no anchor. Write a service, a space, and its head as NUMBER:HASH.");
            }
        }
        return anchors;
    }

    /** An empty chain has no head, and one that is listed is not listed again. */
    public void add(Service service, Head head) throws IOException {
        String anchor = head.toString();
        if (head.number() > 0 && !of(service).contains(anchor)) {
            boolean lineIsOpen = Files.exists(file)
                    && Files.size(file) > 0
                    && !Files.readString(file).endsWith("\n");
            Files.writeString(
                    file,
                    (lineIsOpen ? "\n" : "") + service.id() + " " + anchor + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND,
                    StandardOpenOption.SYNC);
        }
    }
}
