package org.indexwerk.cli.committee;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.RefusedException;
import org.indexwerk.cli.remote.Reply;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.text.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "propose", description = "Puts a decision to the vote, and prints the proposal's number.")
final class ProposeCommand extends MemberCommand {
    private final ObjectNode entry = JsonNodeFactory.instance.objectNode();

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "TYPE",
            description =
                    "amend, replace, rescale, price, disruption, exclude, override, suspend, resume or terminate.")
    private @Nullable String type;

    @Parameters(index = "1..*", paramLabel = "INDEX", description = "The index, or several.")
    private List<String> indices = new ArrayList<>();

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Decisions as in a book's decisions.yaml, in place of all else.")
    private @Nullable Path file;

    @Option(names = "--retroactive", description = "Lets it change closes that are published.")
    private boolean retroactive;

    @Option(names = "--definition", paramLabel = "FILE", description = "amend: the whole new definition.")
    private @Nullable Path definition;

    @Option(names = "--members", split = ",", paramLabel = "ID", description = "override: members to weigh equally.")
    private List<String> members = new ArrayList<>();

    @Option(
            names = "--weights",
            split = ",",
            paramLabel = "ID=PERCENT",
            description = "override: such as V=60%%,MA=40%%.")
    private Map<String, String> weights = new LinkedHashMap<>();

    @Option(names = "--effective", paramLabel = "DATE", description = "The first day that it holds on.")
    void effective(String value) {
        entry.put("effective", value);
    }

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why. It is published with the decision.")
    void reason(String value) {
        entry.put("reason", value);
    }

    @Option(names = "--underlying", paramLabel = "ID", description = "replace: the new underlying.")
    void underlying(String value) {
        entry.put("underlying", value);
    }

    @Option(names = "--factor", paramLabel = "NUMBER", description = "rescale: what the level is multiplied by.")
    void factor(String value) {
        entry.put("factor", value);
    }

    @Option(
            names = "--instrument",
            paramLabel = "ID",
            description = "price, exclude, disruption: the instrument, or a disrupted exchange.")
    void instrument(String value) {
        entry.put("instrument", value);
    }

    @Option(names = "--price", paramLabel = "NUMBER", description = "price: the close, in the trading currency.")
    void price(String value) {
        entry.put("price", value);
    }

    @Option(names = "--kind", paramLabel = "KIND", description = "disruption: as in disruptions.csv (default: other).")
    void kind(String value) {
        entry.put("kind", value);
    }

    @Option(names = "--until", paramLabel = "DATE", description = "exclude, disruption: the last day that it holds on.")
    void until(String value) {
        entry.put("until", value);
    }

    @Override
    void run() throws IOException {
        byte[] body = body();
        try {
            printMade(marketData().propose(retroactive, body));
        } catch (RefusedException refused) {
            Reply reply = refused.reply();
            throw reply.status() == 400 && reply.json().has("problems") ? unreadable(reply.json()) : refused;
        }
    }

    private byte[] body() throws IOException {
        if (definition != null) {
            String text = DefinitionReader.decode(read(definition));
            // Read here first, so that a fault is given with its own file and line.
            DefinitionReader.read(definition.toString(), text);
            entry.put("definition", text);
        }
        members.forEach(member -> entry.withArray("members").add(member));
        weights.forEach((member, weight) -> entry.withObjectProperty("weights").put(member, weight));
        if (file != null && type == null && entry.isEmpty()) {
            return read(file);
        }
        if (file != null || type == null || indices.isEmpty()) {
            throw new CommandException(
                    "Give either a TYPE and an INDEX with --effective and --reason, or --file alone.");
        }
        indices.forEach(index -> entry.withArray("index").add(index));
        return entry.put("type", type).toString().getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] read(Path path) throws IOException {
        if (!Files.isRegularFile(path) || Files.size(path) > Limits.YAML_BYTES) {
            throw new CommandException(
                    path + " is no file of up to " + Limits.text(Limits.YAML_BYTES) + ". Check the path.");
        }
        return Files.readAllBytes(path);
    }

    /** The service knows neither the file's name, nor that there was none. */
    private CommandException unreadable(JsonNode refusal) {
        StringJoiner lines = new StringJoiner("\n");
        for (JsonNode problem : refusal.path("problems")) {
            String place = file == null
                    ? ""
                    : new Place(file.toString(), problem.path("line").asInt()) + ": ";
            lines.add(place + problem.path("message").asText());
        }
        return new CommandException(lines.add(refusal.path("detail").asText()).toString());
    }
}
