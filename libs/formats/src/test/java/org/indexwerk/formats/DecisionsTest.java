package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.run.DecisionChecks;
import org.indexwerk.formats.definitions.DecisionWriter;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.definitions.VersionTexts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 8);
    private static final String START = "currency: EUR\nstart: {date: 2024-03-04, level: 100}\n";
    private static final String LEV =
            "id: LEV\n" + START + "hours: {live: [\"09:00-17:00\"]}\nfactor: {underlying: A, leverage: 2}";
    private static final Map<String, String> BOOK = Map.of(
            "indices/LEV.yaml",
            LEV,
            "indices/OUTER.yaml",
            "id: OUTER\n" + START
                    + "hours: {zone: Pacific/Auckland, live: [\"09:00-17:00\"]}\nbasket: {weights: {LEV: 100%}}",
            "indices/TOP.yaml",
            "id: TOP\n" + START
                    + "basket: {selection: {count: 2}, maxWeight: 60%, review: {months: all, adjustment: second friday}}",
            "instruments.csv",
            "id,currency\nA,EUR\nB,EUR\nNEW,EUR\n",
            "prices/all.csv",
            "date,A,B\n2024-03-04,10,20\n");

    @Test
    void everyKindReadsBackAsItWasWritten() {
        String version = "# Ünïcode 株 \uD83D\uDE00\n\n" + LEV;
        List<Decision> decisions = Stream.<Decision.Terms>of(
                        new Decision.Amendment(DefinitionReader.read("LEV", version), version),
                        new Decision.Replacement("B"),
                        new Decision.Rescaling(1e-9),
                        new Decision.JudgedPrice("A: #1", 1.0 / 3),
                        new Decision.MarketDisruption("XNYS", Disruption.Kind.LIMIT_UP, DAY.plusDays(3)),
                        new Decision.Exclusion("NULL", null),
                        new Decision.SelectionOverride(Map.of("A", 1.0 / 3, "[B]", 2.0 / 3)),
                        new Decision.Suspension(),
                        new Decision.Resumption(),
                        new Decision.Termination())
                .map(terms -> new Decision("LEV", DAY, terms, "It's \"so\": \\ # {50%}"))
                .toList();

        assertThat(read(DecisionWriter.files(decisions)).facts().decisionsOf("LEV"))
                .isEqualTo(decisions);
    }

    @Test
    void moreDecisionsThanAFileHoldsGoIntoSeveral() {
        List<Decision> decisions = IntStream.range(0, 600)
                .mapToObj(i ->
                        new Decision("LEV", DAY.plusDays(i), new Decision.JudgedPrice("A", 1 + i), "x".repeat(2000)))
                .toList();

        Map<String, String> files = DecisionWriter.files(decisions);

        assertThat(files).containsOnlyKeys("decisions/1.yaml", "decisions/2.yaml");
        assertThat(read(files).facts().decisionsOf("LEV")).isEqualTo(decisions);
    }

    @Test
    void idsIgnoreLetterCaseAndMembersWeighEqually() {
        Book book = decided("{index: top, type: Override, effective: 2024-03-08, reason: r, members: [a, b]}");

        assertThat(book.facts().decisionsOf("TOP"))
                .containsExactly(
                        new Decision("TOP", DAY, new Decision.SelectionOverride(Map.of("A", 0.5, "B", 0.5)), "r"));
        assertThat(DecisionChecks.problems(book.definitions(), book.facts())).isEmpty();
    }

    @Test
    void theTextOfEachVersionGivesThatVersion() {
        Book book = decided("{index: LEV, type: replace, effective: 2024-03-08, reason: r, underlying: 'B, new'}");
        Timeline timeline = Timeline.of(book.definition("LEV").orElseThrow(), book.facts());

        List<String> texts = VersionTexts.of(timeline, LEV);

        assertThat(texts.stream().map(text -> DefinitionReader.read("LEV", text)))
                .containsExactly(timeline.first(), timeline.on(DAY));
        assertThat(timeline.on(DAY).namedInputs()).containsExactly("B, NEW");
    }

    @Test
    void aFaultInANewVersionHasItsLineInTheFile() {
        String text = "- index: LEV\n  type: amend\n  effective: 2024-03-08\n  reason: r\n  definition: |\n"
                + LEV.replace("leverage", "leverge").indent(4);

        assertThatThrownBy(() -> decided(text))
                .hasMessageStartingWith("decisions.yaml, line 10: 'leverge' is no setting");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            index: LEV, type: suspend                                             | reason is missing
            index: LEV, type: suspend, reason: ' '                                | reason has no value
            index: LEW, type: suspend, reason: r                                  | There is no index LEW
            index: [], type: suspend, reason: r                                   | The list is empty
            index: LEV, type: stop, reason: r                                     | Write amend or replace
            index: LEV, type: suspend, reason: r, until: 2024-04-01               | is no setting
            index: LEV, type: rescale, reason: r, factor: 0                       | The factor must lie between
            index: LEV, type: price, reason: r, instrument: A, price: -1          | The price must be above zero
            index: LEV, type: price, reason: r, price: 1                          | instrument is missing
            index: LEV, type: amend, reason: r, definition: {id: LEV}             | The definition must be a text
            index: TOP, type: exclude, reason: r, instrument: A, until: 2024-01-01 | lies before the effective date
            index: TOP, type: override, reason: r, weights: {A: 50%, B: 40%}      | The weights sum to 90%
            index: TOP, type: override, reason: r, members: [A, a]                | listed twice
            """)
    void aDecisionThatCannotBeRightIsRefusedWithItsLine(String entry, String message) {
        assertThatThrownBy(() -> decided("# One entry\n- {effective: 2024-03-08, " + entry + "}"))
                .hasMessageStartingWith("decisions.yaml, line 2: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LEV | 03-04 | suspend                                | It starts on 2024-03-04
            LEV | 03-08 | resume                                 | It is not suspended then
            LEV | 03-08 | terminate                              | The index OUTER is built on it, and would fail
            LEV | 03-08 | rescale, factor: 10                    | on different sides of 2024-03-08
            LEV | 03-08 | replace, underlying: NEW               | NEW has no closes
            LEV | 03-09 | price, instrument: A, price: 1         | 2024-03-09 is no calculation day
            LEV | 03-08 | price, instrument: B, price: 1         | It never holds B
            LEV | 03-08 | disruption, instrument: XNYZ           | There is no instrument XNYZ
            LEV | 03-08 | exclude, instrument: A                 | It has no selection
            TOP | 03-08 | replace, underlying: A                 | A basket index has no underlying
            TOP | 03-07 | override, members: [A, B]              | such as 2024-03-08
            TOP | 03-08 | override, weights: {A: 70%, B: 30%}    | above maxWeight
            LEV | 03-08 | amend, definition: "{id: LEV, currency: USD, start: {date: 2024-03-04, level: 100}, factor: {underlying: A, leverage: 2}}" | cannot change currency, or whether it has intraday levels
            """)
    void aDecisionThatDoesNotFitItsIndexIsFound(String index, String day, String terms, String message) {
        Book book = decided("{index: " + index + ", effective: 2024-" + day + ", reason: r, type: " + terms + "}");

        assertThat(DecisionChecks.problems(book.definitions(), book.facts()))
                .singleElement()
                .satisfies(problem -> assertThat(problem.message()).contains(message));
    }

    private static Book decided(String text) {
        return read(Map.of("decisions.yaml", text));
    }

    private static Book read(Map<String, String> decisions) {
        Map<String, byte[]> files = new HashMap<>();
        Stream.of(BOOK, decisions)
                .forEach(part -> part.forEach((path, text) -> files.put(path, text.getBytes(StandardCharsets.UTF_8))));
        return BookReader.readPart(files);
    }
}
