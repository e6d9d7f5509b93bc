package org.indexwerk.publication.reports;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.marketdata.AcceptedConfirmation;
import org.indexwerk.contracts.notify.DailyReport;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.OtherService;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.messages.ReportTime;
import org.indexwerk.publication.storage.Columns;
import org.jspecify.annotations.Nullable;

/** Reads a day's report from what was published, and from market-data's journal. */
@ApplicationScoped
class DailyReports {
    private static final int MOST_ROWS = 1000;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** Each query starts with this. Not being materialized, its values reach the tables' indexes. */
    private static final String ASKED = """
            with asked as not materialized (select ?::timestamptz as since, ?::timestamptz as until),
            wanted as (select key, id from indices, (select ?::text[] as ids) given where cardinality(ids) = 0 or id = any(ids))
            """;

    private static final String PUBLISHED = """
            select id, max(date) as date, (array_agg(level order by date desc))[1] as level, max(published_at) as at,
                count(*) as closes, count(*) over () as total
            from asked, publications join wanted on id = index_id
            where kind = 'CLOSE' and published_at > since and published_at <= until
            group by id order by at desc, id""";
    private static final String CARRIED = """
            select date, instrument, min(detail) as detail, (array_agg(distinct id))[1:4] as indices,
                count(distinct id) as count, count(*) over () as total
            from asked, events join wanted on key = index_key
            where kind in ('STALE_PRICE', 'STALE_RATE') and published_at > since and published_at <= until
            group by date, instrument order by date desc, instrument""";
    private static final String RESTATED = """
            select id, min(date) as first, max(date) as last, count(distinct date) as closes, max(published_at) as at,
                case kind when 'WITHDRAWAL' then 'Withdrawn.' else coalesce(text, '') end as cause, count(*) over () as total
            from asked, publications join wanted on id = index_id
            where kind in ('RESTATEMENT', 'WITHDRAWAL') and published_at > since and published_at <= until
            group by id, cause order by at desc, id""";
    private static final String UNDELIVERED = """
            select vendor, channel, state, count(distinct number) as publications,
                (array_agg(distinct index_id))[1:4] as indices, count(distinct index_id) as count,
                max(case state when 'withheld' then outcome else last_failure end) as cause, count(*) over () as total
            from asked, deliveries join publications on number = publication join wanted on wanted.id = index_id
            where published_at <= until and (state = 'pending' or (state = 'withheld' and published_at > since))
            group by vendor, channel, state order by vendor, channel, state""";

    private final Sql sql;
    private final OtherService marketData;

    private record Asked(Instant from, Instant to, List<String> indices) {}

    DailyReports(Sql sql, @ConfigProperty(name = "indexwerk.services.market-data.url") String marketData) {
        this.sql = sql;
        this.marketData = new OtherService(marketData, "market-data does not answer.");
    }

    /**
     * @param indices without any, all
     * @param authorization the header with which to ask market-data
     */
    DailyReport of(LocalDate date, ReportTime time, List<String> indices, String authorization) {
        Asked asked = new Asked(time.endOf(date.minusDays(1)), time.endOf(date), indices);
        return new DailyReport(
                date,
                time.zone().getId(),
                asked.from(),
                asked.to(),
                page(
                        PUBLISHED,
                        asked,
                        row -> new DailyReport.IndexCloses(
                                row.getString("id"),
                                Columns.date(row, "date"),
                                row.getBigDecimal("level"),
                                Columns.instant(row, "at"),
                                row.getLong("closes"))),
                page(
                        CARRIED,
                        asked,
                        row -> new DailyReport.CarriedValue(
                                Columns.date(row, "date"),
                                row.getString("instrument"),
                                row.getString("detail"),
                                indices(row),
                                row.getLong("count"))),
                confirmed(asked, authorization),
                page(
                        RESTATED,
                        asked,
                        row -> new DailyReport.RestatedCloses(
                                row.getString("id"),
                                Columns.date(row, "first"),
                                Columns.date(row, "last"),
                                row.getLong("closes"),
                                row.getString("cause"),
                                Columns.instant(row, "at"))),
                page(
                        UNDELIVERED,
                        asked,
                        row -> new DailyReport.Undelivered(
                                row.getString("vendor"),
                                row.getString("channel"),
                                row.getString("state"),
                                row.getLong("publications"),
                                indices(row),
                                row.getLong("count"),
                                row.getString("cause"))));
    }

    private @Nullable CountedPage<AcceptedConfirmation> confirmed(Asked asked, String authorization) {
        try {
            List<AcceptedConfirmation> all = marketData
                    .client(
                            MarketDataClient.class,
                            authorization,
                            PATIENCE,
                            reply -> new Refusal(reply.statusCode(), marketData.detail(reply)))
                    .confirmations(asked.from(), asked.to());
            return new CountedPage<>(all.stream().limit(MOST_ROWS).toList(), all.size());
        } catch (Refusal unanswered) {
            // The rest of the report is worth having, and says that this part is unknown.
            return null;
        }
    }

    private <T> CountedPage<T> page(String query, Asked asked, Sql.Row<T> item) {
        List<Map.Entry<T, Long>> rows = sql.list(
                ASKED + query + " limit " + MOST_ROWS,
                row -> Map.entry(item.read(row), row.getLong("total")),
                asked.from(),
                asked.to(),
                asked.indices().stream().map(Columns::storable).toArray(String[]::new));
        return new CountedPage<>(
                rows.stream().map(Map.Entry::getKey).toList(),
                rows.isEmpty() ? 0 : rows.get(0).getValue());
    }

    private static List<String> indices(ResultSet row) throws SQLException {
        return List.of((String[]) row.getArray("indices").getArray());
    }
}
