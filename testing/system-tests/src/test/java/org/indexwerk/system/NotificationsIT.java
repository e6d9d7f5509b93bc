package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Made-up MT564 messages on their way to a level. Each index holds two shares that fall from 50 to 48 on the ex-date. */
@Order(2)
@ExtendWith(SharedPlatform.class)
class NotificationsIT {
    private final RunningPlatform platform;

    NotificationsIT(RunningPlatform platform) {
        this.platform = platform;
    }

    @Test
    void aPreliminaryDividendIsReplacedAndTheReplacementMovesTheIndex() throws IOException {
        Path book = bookUpToTheEve("PAID", "XS0000000009");

        send(book, message("XS0000000009", "P1", "NEWM", "PREU", "", "2,"));
        awaitStatus("PAID", "announced");
        assertThat(platform.command("actions", "alerts").out()).containsPattern("unconfirmed.*PAID");
        assertThat(notices("PAID")).isEmpty();

        send(book, message("XS0000000009", "P2", "REPL", "COMP", "P1", "2,5"));
        awaitStatus("PAID", "confirmed");
        RunningPlatform.await(
                "the adjustment is announced", () -> !notices("PAID").isEmpty());
        assertThat(String.join("\n", notices("PAID"))).contains("from 2 to 2.10526315789");

        // 2 * 50 / (50 - 2.5) * 48. The preliminary amount would give 100.00.
        assertExDate(book, "PAID", "101.05");
        awaitStatus("PAID", "applied");
    }

    @Test
    void aCancelledDividendHasNoEffect() throws IOException {
        Path book = bookUpToTheEve("VOID", "XS0000000017");

        send(book, message("XS0000000017", "V1", "NEWM", "COMP", "", "2,5"));
        awaitStatus("VOID", "confirmed");
        send(book, message("XS0000000017", "V2", "CANC", "COMP", "V1", "2,5"));
        awaitStatus("VOID", "cancelled");

        assertExDate(book, "VOID", "96.00");
    }

    private Path bookUpToTheEve(String stock, String isin) throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/TR.yaml", """
                id: %1$sTR
                currency: USD
                start: {date: 2024-03-04, level: 100}
                basket: {weights: {%1$s: 100%%}, returns: gross}
                """.formatted(stock));
        Books.write(book, "instruments.csv", "id,isin,currency,country\n%s,%s,USD,US\n".formatted(stock, isin));
        Books.write(book, "prices/" + stock + ".csv", "date,close\n2024-03-04,50\n2024-03-05,50\n2024-03-06,48\n");
        platform.command("load", book, "--to", "2024-03-05").orThrow();
        return book;
    }

    /** The platform has only the messages that were posted, and {@code calc} only those in the book. */
    private void assertExDate(Path book, String stock, String level) throws IOException {
        Path close = platform.newFolder();
        Books.write(close, "prices/" + stock + ".csv", "date,close\n2024-03-06,48\n");
        platform.command("load", close).orThrow();

        assertThat(Books.publishedCloses(platform, stock + "TR")).endsWith("2024-03-06," + level + ",official,1");
        Books.assertCloses(platform, Books.calculated(platform, book));
    }

    private void send(Path book, String message) throws IOException {
        HttpResponse<String> reply =
                platform.send(platform.request("corporate-actions", "feed", "/api/v1/notifications")
                        .header("Content-Type", "text/plain")
                        .POST(BodyPublishers.ofString(message)));
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 202);
        Books.write(book, "actions/" + Integer.toHexString(message.hashCode()) + ".fin", message);
    }

    private void awaitStatus(String stock, String status) {
        String route = "/api/v1/actions?instrument=" + stock + "&status=" + status;
        RunningPlatform.await("the dividend of " + stock + " is " + status, () -> platform.send(
                        platform.request("corporate-actions", "operator", route))
                .body()
                .contains("\"total\":1"));
    }

    private List<String> notices(String stock) {
        return platform.published("/api/v1/indices/" + stock + "TR/announcements");
    }

    private static String message(
            String isin, String reference, String function, String status, String previous, String amount) {
        String link = previous.isEmpty() ? "" : ":16R:LINK\n:20C::PREV//" + previous + "\n:16S:LINK\n";
        return """
                {1:F01INDXDEFFAXXX0000000000}{2:O5641200240301BANKDEFFAXXX00000000002403011200N}{4:
                :16R:GENL
                :20C::CORP//%1$s
                :20C::SEME//%2$s
                :23G:%3$s
                :22F::CAEV//DVCA
                :22F::CAMV//MAND
                :25D::PROC//%4$s
                %5$s:16S:GENL
                :16R:USECU
                :35B:ISIN %1$s
                :16S:USECU
                :16R:CADETL
                :98A::XDTE//20240306
                :16S:CADETL
                :16R:CAOPTN
                :13A::CAON//001
                :22F::CAOP//CASH
                :17B::DFLT//Y
                :16R:CASHMOVE
                :22H::CRDB//CRED
                :92F::GRSS//USD%6$s
                :16S:CASHMOVE
                :16S:CAOPTN
                -}
                """.formatted(isin, reference, function, status, link, amount);
    }
}
