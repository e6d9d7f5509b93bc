package org.indexwerk.cli.confirm;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.Wording;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SharedDoubt;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.formats.results.ConfirmationsFile;

/** The doubts that {@code calc} finds in a book. */
record DoubtedBook(Path folder) implements Doubted {
    @Override
    public List<Doubt> doubts() {
        OpenBook book = OpenBook.read(folder);
        return OpenBook.doubts(book.run(null), book.choose(List.of())).stream()
                .map(SharedDoubt::doubt)
                .toList();
    }

    @Override
    public void confirm(List<Confirmation> confirmations, PrintWriter out) throws IOException {
        List<Confirmation> rows = confirmations.stream()
                .map(each -> each.pick() != null
                        ? each
                        : new Confirmation(each.subject(), each.date(), each.until(), each.reason(), null))
                .distinct()
                .toList();
        Path file = ConfirmationsFile.append(folder, rows);
        out.println(Terminal.printable("Added " + Wording.count(rows.size(), "row") + " to " + file + "."));
    }
}
