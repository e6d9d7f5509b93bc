package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@Order(6)
@ExtendWith(SharedPlatform.class)
class DoubtsIT {
    private static final String INDEX =
            "id: %s\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\nbasket: {weights: {%s}}\n";
    private static final String CLOSES = "date,DBTA,DBTB\n2024-03-04,50,10\n2024-03-05,50,\n2024-03-06,%s,10\n";

    @Test
    void aDoubtedDayWaitsUntilItsFactIsRightAndConfirmed(RunningPlatform platform) throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/DBT.yaml", INDEX.formatted("DBT", "DBTA: 100%"));
        Books.write(book, "indices/DBTOUT.yaml", INDEX.formatted("DBTOUT", "DBT: 50%, DBTB: 50%"));
        Books.write(book, "prices/all.csv", CLOSES.formatted(5000));

        // The platform's clock is years past the cut-off.
        RunningPlatform.Outcome load = platform.command("load", book);
        assertThat(load.status()).isEqualTo(2);
        assertThat(load.err()).contains("from 50 to 5000", "indexwerk confirm DBTA 2024-03-06");
        assertThat(load.out()).containsPattern("DBTOUT +2024-03-05 +2024-03-06 waits for a person");
        assertThat(platform.postJson("index-calc", "operator", "/api/v1/indices/DBT/closes/2024-03-06?reason=Now", "")
                        .statusCode())
                .isEqualTo(409);
        assertThat(Books.publishedCloses(platform, "DBT")).hasSize(2);

        Books.write(book, "prices/all.csv", CLOSES.formatted(20));
        platform.command("load", book, "--correct", "It was in cents");
        assertThat(Books.publishedCloses(platform, "DBT")).hasSize(2);
        assertThat(Books.publishedCloses(platform, "DBTOUT")).hasSize(2);
        assertThat(platform.send(platform.request("index-calc", "feed", "/api/v1/doubts"))
                        .body())
                .contains("from 50 to 20", "\"indices\":[\"DBT\",\"DBTOUT\"]", "{\"at\":\"2024-03-05\",\"value\":50.0");

        platform.command("confirm", "DBTA", "2024-03-06", "--reason", "The fall is real")
                .orThrow();
        assertThat(Books.publishedCloses(platform, "DBT")).last().isEqualTo("2024-03-06,40.00,official,1");
        assertThat(Books.publishedCloses(platform, "DBTOUT")).last().isEqualTo("2024-03-06,70.00,official,1");

        Books.write(book, "prices/all.csv", CLOSES.formatted(2));
        RunningPlatform.Outcome slip = platform.command("load", book, "--correct", "A slip");
        assertThat(slip.status()).isEqualTo(2);
        assertThat(slip.err()).contains("would be in doubt", "confirmations.csv");
        assertThat(Books.publishedCloses(platform, "DBT")).last().isEqualTo("2024-03-06,40.00,official,1");
    }
}
