package org.indexwerk.cli.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Visibilities;
import picocli.CommandLine.Option;

/** The options with which a command makes the indices of the book that it sends public. */
final class PublicOptions {
    @Option(
            names = "--public",
            description = "Show the levels of the book's indices to everyone. Without it, a new index is private.")
    private boolean levels;

    @Option(names = "--holdings", description = "With --public: show their holdings too.")
    private boolean holdings;

    /** With both options, or with neither. */
    static PublicOptions of(boolean showAll) {
        PublicOptions options = new PublicOptions();
        options.levels = showAll;
        options.holdings = showAll;
        return options;
    }

    boolean isAnyGiven() {
        return levels || holdings;
    }

    void check(BookUpload book) {
        if (holdings && !levels) {
            throw new CommandException("--holdings goes with --public.");
        }
        if (levels && !book.hasDefinitions()) {
            throw new CommandException("--public is for the indices that a book defines, and this one has no indices/."
                    + " Send it without, and use 'indexwerk visibility ID --public'.");
        }
    }

    /**
     * Sends the book, and returns the reply. A new index is made public beforehand, so that a licence for all public
     * indices covers its history. One that is there already is made public only once the book is accepted.
     *
     * @param receiptAt where the reply has market-data's receipt, as a JSON pointer
     */
    JsonNode send(BookUpload book, PlatformClient platform, String route, String query, String receiptAt)
            throws IOException {
        if (!levels) {
            return book.send(platform, route, query);
        }
        Visibilities visibilities = new Visibilities(platform);
        Map<String, Visibilities.Shown> before = visibilities.all();
        List<String> ahead = notShownYet(book.definedIndices(), before).stream()
                .filter(id -> Optional.ofNullable(before.get(id))
                        .filter(Visibilities.Shown::loaded)
                        .isEmpty())
                .toList();
        visibilities.set(ahead, Visibilities.publicOne(holdings));
        JsonNode reply;
        try {
            reply = book.send(platform, route, query);
        } catch (CommandException refused) {
            visibilities.set(ahead, Visibilities.PRIVATE);
            throw refused;
        }
        List<String> accepted = new ArrayList<>();
        reply.at(receiptAt).path("indices").forEach(id -> accepted.add(id.asText()));
        visibilities.set(notShownYet(accepted, visibilities.all()), Visibilities.publicOne(holdings));
        return reply;
    }

    /** Says which of the indices the public does not see, or not as fully as was asked. */
    void report(Collection<String> indices, PlatformClient platform, PrintWriter err) throws IOException {
        if (indices.isEmpty()) {
            return;
        }
        Map<String, Visibilities.Shown> all = new Visibilities(platform).all();
        all.keySet().retainAll(indices);
        long hidden = all.values().stream()
                .filter(shown -> shown.visibility().equals(Visibilities.PRIVATE))
                .count();
        if (hidden > 0) {
            err.println((hidden == 1 ? "1 index is" : hidden + " indices are")
                    + " private: only staff and licensees see private ones. --public shows their levels to everyone.");
        }
        all.forEach((id, shown) -> {
            if (holdings && shown.holdingsAreWithheld()) {
                err.println(Terminal.printable("Of " + id + " the public sees " + shown.inWords() + "."));
            }
        });
    }

    /** Holdings that are public stay so. */
    private List<String> notShownYet(List<String> indices, Map<String, Visibilities.Shown> known) {
        return indices.stream()
                .filter(id -> {
                    Visibilities.Shown shown = known.get(id);
                    String now = shown == null ? Visibilities.PRIVATE : shown.visibility();
                    return now.equals(Visibilities.PRIVATE) || (holdings && now.equals(Visibilities.LEVELS));
                })
                .toList();
    }
}
