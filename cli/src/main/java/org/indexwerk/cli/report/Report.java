package org.indexwerk.cli.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.figures.FigureSet;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.jspecify.annotations.Nullable;

/** A run as a {@link SinglePage}. */
public final class Report {
    private Report() {}

    public static void write(
            Path file, Path folder, OpenBook book, BookRun run, List<IndexResult> results, @Nullable FigureSet figures)
            throws IOException {
        String title = String.valueOf(
                Objects.requireNonNullElse(folder.toAbsolutePath().normalize().getFileName(), folder));
        SinglePage.write(file, "report", ReportPage.of(title, book, run, results, figures));
    }
}
