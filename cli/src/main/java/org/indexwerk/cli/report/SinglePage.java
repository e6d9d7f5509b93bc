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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.cli.CommandException;
import org.indexwerk.formats.factsheet.Assets;
import org.indexwerk.formats.results.StagedFiles;

/** One HTML file that loads nothing else. Its policy lets only its own style sheets and scripts apply. */
public final class SinglePage {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private SinglePage() {}

    /** So that a slip overwrites no data. */
    public static void requirePageName(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
            throw new CommandException("A report is a web page. Give --report a name that ends in .html.");
        }
    }

    /**
     * The file appears whole or not at all.
     *
     * @param kind the name of its template and of its script
     * @param page what the template shows, with a {@code title}
     */
    public static void write(Path file, String kind, Object page) throws IOException {
        String screen = own(UPLOT + "dist/uPlot.min.css") + shared("site.css") + own("report.css") + own("sweep.css");
        String paper = shared("print.css") + own("paper.css");
        String library = "/*\n" + own(UPLOT + "LICENSE") + "*/\n" + own(UPLOT + "dist/uPlot.iife.min.js");
        // One module takes the place of three, since an inline one cannot be imported.
        String script = (shared("plot.js") + shared("lines.js") + own(kind + ".js")).replaceAll("(?m)^import .*\n", "");
        Map<String, Object> context = Map.of(
                "page", page,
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
                    .withLoader(name -> new StringReader(own((name.equals("main") ? kind : name) + ".html")))
                    .compile(own("frame.html"))
                    .execute(context, out);
            files.commit();
        }
    }

    // A browser hashes an element's text with its line ends as LF.
    private static String own(String name) {
        return Assets.text(SinglePage.class, name).replace("\r\n", "\n");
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
