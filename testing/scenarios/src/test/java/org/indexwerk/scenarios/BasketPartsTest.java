package org.indexwerk.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which parts of a basket go together, and what they need. */
class BasketPartsTest {
    private final Universe universe = new Universe(1, 0.015);

    @Test
    void theManualsReadyDefinitionsCalculate() throws IOException {
        List<String> definitions = Pattern.compile("```yaml\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Scenarios.ROOT.resolve("docs/equity-indices.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        definitions.forEach(text -> universe.add("indices/" + definitions.indexOf(text) + ".yaml", text));
        universe.add(
                "weights/CLIENT.csv",
                "date,instrument,weight\n2024-01-02,S0,70\n2024-01-02,S1,-20\n2024-01-02,CASH,50");
        Book book = universe.book();
        BookRun run = universe.run();

        assertThat(book.definitions()).hasSize(8).allSatisfy(index -> {
            assertThat(run.result(index.id()).failure()).isNull();
            assertThat(run.result(index.id()).closes()).hasSizeGreaterThan(190);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weights: {S0: 100%}, capping: ucits | these weights are given",
                "weights: {S0: 100%}, rate: {id: ESTR} | this basket has none",
                "weights: {S0: 50%, CASH: 50%}, rate: {id: ESTR}, formula: divisor | no cash",
                "weights: {S0: 100%}, members: [S1] | members",
                "weights: file, maxWeight: 50% | a client's weights",
                "selection: {count: 3}, weighting: {byRank: [60%, 40%]} | byRank",
                "selection: {count: 9}, formula: divisor, weighting: price, maxWeight: 20% | one share of each",
                "selection: {count: 9, buffer: {enter: 12, stay: 15}} | enter",
                "selection: {where: {marketCap: {in: [A]}}} | Only a field",
                "selection: {where: {yield: {min: 3, max: 2}}} | above its max"
            })
    void aCombinationThatMakesNoSenseIsRefusedByName(String basket, String words) {
        universe.index("I", "basket: {" + basket + "}");

        assertThatThrownBy(universe::book)
                .isInstanceOf(BookException.class)
                .hasMessageContainingAll("indices/I.yaml", words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"S1,39 | sum to 99", "NOBODY,40 | NOBODY"})
    void aFaultyWeightsFileIsRefusedWithItsLine(String second, String words) {
        universe.index("I", "basket: {weights: file}")
                .add("weights/I.csv", "date,instrument,weight\n2024-01-02,S0,60\n2024-01-02," + second);

        assertThatThrownBy(universe::book)
                .isInstanceOf(BookException.class)
                .hasMessageContaining(words)
                .hasMessageFindingMatch("weights/I.csv(, line |:)[23]");
    }

    @Test
    void aCandidateWithoutTheFigureOfATestIsADoubt() {
        universe.add("data/score.csv", "date,instrument,value\n2023-01-02,S0,5\n2023-01-02,S1,1")
                .index("I", "basket: {selection: {where: {score: {min: 2}}}}");

        BookRun run = universe.run();

        assertThat(run.result("I").closes()).isEmpty();
        assertThat(run.doubts("I")).extracting(Doubt::kind).containsOnly(DoubtKind.INCOMPLETE_SELECTION);
        assertThat(run.doubts("I")).extracting(Doubt::subject).contains("S2").doesNotContain("S0", "S1");
    }

    @Test
    void aStockWithTooFewClosesForATestIsOutWithoutADoubt() {
        universe.add("instruments.csv", "NEW,EUR,DE,payments")
                .add("prices/all.csv", "2024-01-02,NEW,10")
                .index("I", "basket: {selection: {rankBy: volatility(20), where: {return(20): {min: -90%}}}}");

        BookRun run = universe.run();

        assertThat(run.result("I").failure()).isNull();
        assertThat(run.result("I").selections().get(0).review().candidates())
                .filteredOn(candidate -> candidate.weight() == null)
                .singleElement()
                .satisfies(out ->
                        assertThat(out.instrument() + ": " + out.reason()).startsWith("NEW: too few closes"));
    }

    @Test
    void aFuturesContractOfTheSameBookIsNoCandidate() {
        universe.add("instruments/futures.csv", "id,currency,root,last_trading_day\nCLZ24,USD,CL,2024-11-20")
                .add("prices/oil.csv", "date,instrument,close\n2023-12-29,CLZ24,900\n2024-01-02,CLZ24,901")
                .index("I", "basket: {selection: {rankBy: price, count: 3}}");
        IndexResult result = universe.run().result("I");

        assertThat(result.failure()).isNull();
        assertThat(result.selections().get(0).review().candidates())
                .hasSize(Universe.STOCKS)
                .noneMatch(candidate -> candidate.instrument().equals("CLZ24"));
    }

    @Test
    void aVariantLeavesOutWhatTheCommitteeExcludesFromItsMainIndex() {
        universe.index("I", """
                        basket: {selection: {count: 40}, review: {months: [3], adjustment: third friday}}
                        variants: [{id: I-USD, currency: USD}]""")
                .add(
                        "decisions.yaml",
                        "- {index: I, type: exclude, instrument: S1, effective: 2024-02-01, reason: Sanctions}");
        BookRun run = universe.run();

        assertThat(run.result("I-USD").closes()).hasSizeGreaterThan(190);
        run.holdings("I-USD", (day, held) -> assertThat(
                        held.stream().map(Holding::instrument).anyMatch("S1"::equals))
                .as("%s", day)
                .isEqualTo(day.toString().compareTo("2024-03-15") < 0));
    }
}
