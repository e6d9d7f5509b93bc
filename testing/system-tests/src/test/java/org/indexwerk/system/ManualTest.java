package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and docs/ against the files and commands that they name. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern CELL_WALL = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern COMMAND = Pattern.compile("\\./indexwerk ([a-z-]+)( [a-z-]+)?([^`#\\n]*)");
    private static final Pattern OPTION = Pattern.compile("--[a-z-]+");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(SharedPlatform.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(SharedPlatform.ROOT.resolve("README.md")), files)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToItsFileAndHeading(Path page) {
        for (MatchResult link : LINK.matcher(read(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(anchors(target)).as("the headings of %s", target).contains(link.group(2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyRowOfATableHasItsCells(Path page) {
        String above = "";
        for (String line : read(page).lines().toList()) {
            if (line.startsWith("|") && above.startsWith("|")) {
                assertThat(CELL_WALL.split(line, -1)).as(line).hasSameSizeAs(CELL_WALL.split(above, -1));
            }
            above = line;
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandThatIsShownHasItsOptions(Path page) {
        for (MatchResult shown : COMMAND.matcher(read(page)).results().toList()) {
            List<String> command = new ArrayList<>(List.of(shown.group(1)));
            if (shown.group(2) != null && help(command).contains("Commands:")) {
                command.add(shown.group(2).strip());
            }
            String help = help(command);
            assertThat(help).startsWith("Usage: indexwerk " + String.join(" ", command));
            assertThat(options(help)).as(shown.group()).containsAll(options(shown.group()));
        }
    }

    private static String help(List<String> command) {
        return SharedPlatform.runHere(
                        Stream.concat(command.stream(), Stream.of("--help")).toList())
                .out();
    }

    private static List<String> options(String text) {
        return OPTION.matcher(text).results().map(MatchResult::group).toList();
    }

    private static List<String> anchors(Path page) {
        return HEADING.matcher(read(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String read(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
