package org.indexwerk.cli.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.figures.FigureSet;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.factsheet.Assets;
import org.indexwerk.formats.results.StagedFiles;
import org.jspecify.annotations.Nullable;

/** A run as one HTML file that loads nothing else. Its policy lets only its own style sheets and scripts apply. */
public final class Report {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private Report() {}

    /** The file appears whole or not at all. */
    public static void write(
            Path file, Path folder, OpenBook book, BookRun run, List<IndexResult> results, @Nullable FigureSet figures)
            throws IOException {
        String title = String.valueOf(
                Objects.requireNonNullElse(folder.toAbsolutePath().normalize().getFileName(), folder));
        String screen = own(UPLOT + "dist/uPlot.min.css") + shared("site.css") + own("report.css");
        String paper = shared("print.css") + own("paper.css");
        String library = "/*\n" + own(UPLOT + "LICENSE") + "*/\n" + own(UPLOT + "dist/uPlot.iife.min.js");
        // One module takes the place of two, since an inline one cannot be imported.
        String script = shared("plot.js") + own("report.js").replaceFirst("(?m)^import .*\n", "");
        Map<String, Object> context = Map.of(
                "page", ReportPage.of(title, book, run, results, figures),
                "screen", screen,
                "paper", paper,
                "library", library,
                "script", script,
                "icon", "data:image/svg+xml;base64," + base64(shared("icon.svg").getBytes(StandardCharsets.UTF_8)),
                "policy",
                        "default-src 'none'; script-src " + hash(library) + " " + hash(script) + "; style-src "
                                + hash(screen) + " " + hash(paper)
                                + "; img-src data:; base-uri 'none'; form-action 'none'");
        Path target = file.toAbsolutePath();
        try (StagedFiles files = new StagedFiles(Objects.requireNonNull(target.getParent()))) {
            Writer out = files.create(target.getFileName().toString());
            Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .zeroIsFalse(true)
                    .withLoader(name -> new StringReader(own(name + ".html")))
                    .compile(own("report.html"))
                    .execute(context, out);
            files.commit();
        }
    }

    // A browser hashes an element's text with its line ends as LF.
    private static String own(String name) {
        return Assets.text(Report.class, name).replace("\r\n", "\n");
    }

    private static String shared(String name) {
        return Assets.text(name).replace("\r\n", "\n");
    }

    private static String hash(String text) {
        try {
            return "'sha256-"
                    + base64(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8))) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
