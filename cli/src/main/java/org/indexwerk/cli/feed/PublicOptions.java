package org.indexwerk.cli.feed;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Visibilities;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.contracts.publication.IndexVisibility;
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
     * Has the book sent, and returns the reply. A new index is made public beforehand, so that a licence for all public
     * indices covers its history. One that is there already is made public only once the book is accepted.
     *
     * @param receipt finds market-data's receipt in the reply
     */
    <R> R send(BookUpload book, PlatformClient platform, Supplier<R> sending, Function<R, Accepted> receipt)
            throws IOException {
        if (!levels) {
            return sending.get();
        }
        Visibilities visibilities = new Visibilities(platform);
        Map<String, IndexVisibility> before = visibilities.all();
        List<String> ahead = notShownYet(book.definedIndices(), before).stream()
                .filter(id -> Optional.ofNullable(before.get(id))
                        .filter(IndexVisibility::loaded)
                        .isEmpty())
                .toList();
        visibilities.set(ahead, Visibilities.publicOne(holdings));
        R reply;
        try {
            reply = sending.get();
        } catch (CommandException refused) {
            visibilities.set(ahead, Visibilities.PRIVATE);
            throw refused;
        }
        List<String> accepted = receipt.apply(reply).indices();
        visibilities.set(notShownYet(accepted, visibilities.all()), Visibilities.publicOne(holdings));
        return reply;
    }

    /** Says which of the indices the public does not see, or not as fully as was asked. */
    void report(Collection<String> indices, PlatformClient platform, PrintWriter err) throws IOException {
        if (indices.isEmpty()) {
            return;
        }
        Map<String, IndexVisibility> all = new Visibilities(platform).all();
        all.keySet().retainAll(indices);
        long hidden = all.values().stream()
                .filter(shown -> shown.visibility().equals(Visibilities.PRIVATE))
                .count();
        if (hidden > 0) {
            err.println((hidden == 1 ? "1 index is" : hidden + " indices are")
                    + " private: only staff and licensees see private ones. --public shows their levels to everyone.");
        }
        all.forEach((id, shown) -> {
            if (holdings && Visibilities.holdingsAreWithheld(shown)) {
                err.println(Terminal.printable("Of " + id + " the public sees " + Visibilities.inWords(shown) + "."));
            }
        });
    }

    /** Holdings that are public stay so. */
    private List<String> notShownYet(List<String> indices, Map<String, IndexVisibility> known) {
        return indices.stream()
                .filter(id -> {
                    IndexVisibility shown = known.get(id);
                    String now = shown == null ? Visibilities.PRIVATE : shown.visibility();
                    return now.equals(Visibilities.PRIVATE) || (holdings && now.equals(Visibilities.LEVELS));
                })
                .toList();
    }
}
