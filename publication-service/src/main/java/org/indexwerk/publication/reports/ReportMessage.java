package org.indexwerk.publication.reports;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.indexwerk.contracts.marketdata.AcceptedConfirmation;
import org.indexwerk.contracts.notify.DailyReport;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.messages.Message;
import org.indexwerk.publication.messages.Message.Paragraph;
import org.indexwerk.publication.messages.Recipient;

/** The daily report as a message: each part's count and its first lines. The page has the rest. */
final class ReportMessage {
    private static final int LINES = 5;

    private ReportMessage() {}

    static Message of(DailyReport report, Recipient recipient, List<String> openMatters) {
        ZoneId zone = ZoneId.of(report.zone());
        List<Paragraph> parts = new ArrayList<>();
        parts.add(part("Published", report.published(), closes -> line(closes, zone)));
        parts.add(part(
                "Carried",
                report.carried(),
                value -> value.instrument() + " on " + Words.date(value.date()) + ", in "
                        + names(value.indices(), value.count()) + ". " + value.detail()));
        // A confirmation is of an instrument and not of an index, so it could tell of others' members.
        if (recipient.indices().isEmpty()) {
            parts.add(
                    report.confirmed() == null
                            ? new Paragraph(List.of("Confirmed: unknown, because market-data did not answer."), null)
                            : part("Confirmed", report.confirmed(), ReportMessage::line));
        }
        parts.add(part(
                "Restated",
                report.restated(),
                closes -> closes.index() + ", " + days(closes.first(), closes.last()) + ". " + closes.cause()));
        parts.add(part("Not delivered", report.undelivered(), ReportMessage::line));
        if (!openMatters.isEmpty()) {
            parts.add(part("Still open", new CountedPage<>(openMatters, openMatters.size()), title -> title));
        }
        parts.add(new Paragraph(
                List.of("From " + Words.time(report.from(), zone) + " to " + Words.time(report.to(), zone) + ", " + zone
                        + "."),
                "/desk/report?date=" + report.date() + "&at="
                        + Words.encoded(String.valueOf(
                                Objects.requireNonNull(recipient.report()).at())) + "&zone="
                        + Words.encoded(report.zone())));
        return new Message(
                Message.Stage.REPORT,
                "Daily report of " + Words.date(report.date()) + ": "
                        + Words.count(report.published().total(), "index has", "indices have") + " closed"
                        + (openMatters.isEmpty()
                                ? ""
                                : ", and " + Words.count(openMatters.size(), "matter is", "matters are") + " open"),
                parts);
    }

    private static <T> Paragraph part(String name, CountedPage<T> rows, Function<T, String> line) {
        List<String> lines = new ArrayList<>(List.of(name + ": " + (rows.total() == 0 ? "nothing" : rows.total())));
        rows.items().stream().limit(LINES).forEach(row -> lines.add("- " + line.apply(row)));
        if (rows.total() > LINES) {
            lines.add("- and " + (rows.total() - LINES) + " more");
        }
        return new Paragraph(lines, null);
    }

    private static String line(DailyReport.IndexCloses closes, ZoneId zone) {
        return closes.index() + " at " + Words.level(closes.level()) + " for " + Words.date(closes.date())
                + (closes.closes() == 1
                        ? ""
                        : ", with " + Words.count(closes.closes() - 1, "close", "closes") + " before it")
                + ", on " + Words.time(closes.publishedAt(), zone);
    }

    private static String line(AcceptedConfirmation row) {
        return row.instrument() + ", " + days(row.date(), row.until()) + ", by " + row.author() + ": " + row.reason();
    }

    private static String line(DailyReport.Undelivered row) {
        return row.vendor() + " by " + row.channel() + ": "
                + Words.count(row.publications(), "publication", "publications") + " of "
                + names(row.indices(), row.count()) + ", " + row.state() + "."
                + (row.cause() == null ? "" : " " + row.cause());
    }

    private static String names(List<String> first, long count) {
        return new Shortlist(first, (int) count - first.size()).words();
    }

    private static String days(LocalDate first, LocalDate last) {
        return Words.date(first) + (first.equals(last) ? "" : " to " + Words.date(last));
    }
}
