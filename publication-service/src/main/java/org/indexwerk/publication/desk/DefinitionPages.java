package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.TreeMap;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.marketdata.Backtest;
import org.indexwerk.contracts.marketdata.BacktestPeriod;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.engine.statistics.Trading;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.History;
import org.indexwerk.formats.factsheet.Returns;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.signin.Form;
import org.indexwerk.publication.site.Contributions;
import org.indexwerk.publication.site.Factsheets;
import org.indexwerk.publication.site.Scores;
import org.indexwerk.publication.views.Views;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A new index: its definition, its backtest, and only then its creation. */
@Path("/desk/definitions")
@PermitAll
@DeskPage
public class DefinitionPages {

    private static final int WARNINGS_SHOWN = 12;

    private final Desk desk;
    private final Services services;
    private final Catalog catalog;
    private final Views views;

    DefinitionPages(Desk desk, Services services, Catalog catalog, Views views) {
        this.desk = desk;
        this.services = services;
        this.catalog = catalog;
        this.views = views;
    }

    /** The period of the figures and their benchmark, as they were typed. */
    public record Terms(String from, String to, String against) {
        static Terms of(Form form) {
            return new Terms(form.text("from"), form.text("to"), form.text("against"));
        }
    }

    /** {@code history} is JSON, for the chart. */
    public record ShownBacktest(
            IndexDefinition definition,
            List<String> rules,
            String span,
            String history,
            Returns returns,
            @Nullable Scores scores,
            List<Contributions> contributions,
            List<Dated> warnings,
            String warningCount,
            @Nullable String failure,
            String version) {
        static ShownBacktest of(IndexDefinition definition, Backtest run, Series benchmark) {
            BacktestPeriod period = run.period();
            List<Close> closes = run.closes();
            List<Event> warnings = run.events().stream()
                    .filter(event -> event.kind().isWarning())
                    .toList();
            return new ShownBacktest(
                    definition,
                    MethodFormats.sentences(definition),
                    closes.isEmpty()
                            ? "No close yet: the accepted prices end before its start"
                            : Words.count(closes.size(), "close", "closes") + ", from "
                                    + Words.date(closes.get(0).date()) + " to "
                                    + Words.date(closes.get(closes.size() - 1).date()),
                    Messages.json()
                            .valueToTree(History.of(closes, run.events(), List.of(), new TreeMap<>()))
                            .toString(),
                    Returns.of(closes),
                    period == null ? null : scores(closes, period, benchmark),
                    period == null ? List.of() : Contributions.of(period.attribution(), period.names(), "Rounding"),
                    warnings.stream().limit(WARNINGS_SHOWN).map(Dated::of).toList(),
                    (warnings.size() > WARNINGS_SHOWN ? "the first " + WARNINGS_SHOWN + " of " : "")
                            + Words.count(warnings.size(), "warning", "warnings"),
                    run.failure(),
                    run.version());
        }

        private static @Nullable Scores scores(List<Close> closes, BacktestPeriod period, Series benchmark) {
            Trading.Builder trading = new Trading.Builder();
            trading.traded(period.to(), period.turnover());
            trading.charged(period.to(), period.costs());
            return Scores.of(Levels.between(Levels.of(closes), period.from(), period.to()), trading.build(), benchmark);
        }
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance definition(String text, Terms terms, @Nullable ShownBacktest backtest);
    }

    @GET
    public Response form(@RestQuery @Nullable String like) {
        return desk.show(Templates.definition(
                like == null ? "" : services.indexCalc().definition(like), new Terms("", "", ""), null));
    }

    @POST
    @Path("backtest")
    public Response backtest(@BeanParam Form form) {
        String text = form.verbatim("definition");
        Terms terms = Terms.of(form);
        return desk.attempt(
                () -> {
                    Series benchmark = terms.against().isEmpty()
                            ? Series.EMPTY
                            : Levels.of(Factsheets.closes(views.of(terms.against())));
                    Backtest run = services.marketData()
                            .backtest(
                                    Query.optionalDate("from", terms.from()),
                                    Query.optionalDate("to", terms.to()),
                                    text.getBytes(StandardCharsets.UTF_8));
                    return desk.show(Templates.definition(
                            text, terms, ShownBacktest.of(DefinitionReader.read("definition", text), run, benchmark)));
                },
                () -> Templates.definition(text, terms, null));
    }

    @POST
    public Response create(@BeanParam Form form) {
        String text = form.verbatim("definition");
        return desk.attempt(
                () -> {
                    String id = services.marketData()
                            .submitDefinition(
                                    "desk", form.version(), labelled(text).getBytes(StandardCharsets.UTF_8))
                            .indices()
                            .get(0);
                    return desk.done(
                            id + " is created. It is listed here as soon as its history is calculated.",
                            "/desk/indices");
                },
                () -> Templates.definition(text, Terms.of(form), null));
    }

    /** Where every index runs on made-up prices, as in the demo, so does a new one. */
    private String labelled(String text) {
        boolean madeUp = !catalog.all().isEmpty() && catalog.all().stream().allMatch(PublishedIndex::generated);
        return madeUp && !text.startsWith("# Generated") ? "# Generated prices are its only input.\n" + text : text;
    }
}
