package org.indexwerk.publication.desk;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.qute.Engine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class IndexPagesTest {
    @Inject
    Catalog catalog;

    @Inject
    Engine templates;

    @Test
    void aLevelIsShownWithItsOwnDateWhileANewerCloseIsOnItsWay() {
        Publisher.publish(Update.basket("FORCED").close("2024-01-02", "101.00"));
        IndexStanding ahead =
                new IndexStanding("FORCED", "closed", LocalDate.parse("2024-01-03"), null, null, List.of(), null, null);

        String table = templates
                .parse("{#standings rows /}")
                .data("rows", List.of(IndexPages.Row.of(ahead, catalog)))
                .render();

        assertThat(table).contains("101.00", "2 Jan 2024").doesNotContain("3 Jan 2024");
    }
}
