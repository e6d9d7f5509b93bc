package org.indexwerk.cli.calc;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.WaysOut;
import org.indexwerk.cli.Wording;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SharedDoubt;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.run.IndexResult;

/** Prints a book's doubts, each with its place and both ways out. */
final class DoubtList {
    private static final int MOST_NAMES = 4;

    private DoubtList() {}

    static void print(
            List<SharedDoubt> doubts, List<IndexResult> results, OpenBook book, Path folder, PrintWriter err) {
        if (doubts.isEmpty()) {
            return;
        }
        err.println();
        err.println(Wording.count(doubts.size(), "doubt") + ". No level is given on a doubted fact.");
        for (SharedDoubt shared : doubts) {
            Doubt doubt = shared.doubt();
            err.println();
            err.println(Terminal.printable(book.located(shared.indices().first(), doubt.facts(), doubt.detail())));
            err.println(Terminal.printable("  It holds up " + Wording.firstOf(shared.indices(), MOST_NAMES)
                    + (doubt.until().equals(doubt.date())
                            ? "."
                            : ", from " + doubt.date() + " to " + doubt.until() + ".")));
            WaysOut.print(
                    err,
                    doubt.kind() == DoubtKind.SOURCES_DIFFER,
                    doubt.kind().remedy(),
                    doubt.subject(),
                    doubt.date(),
                    " --book " + Wording.shellWord(folder.toString()));
        }
        err.println();
        for (IndexResult result : results) {
            IndexResult.Failure failure = result.failure();
            if (failure != null && failure.inDoubt()) {
                err.println(Terminal.printable(
                        result.definition().id() + " stops on " + failure.date() + ", because of a doubt."));
            }
        }
    }
}
