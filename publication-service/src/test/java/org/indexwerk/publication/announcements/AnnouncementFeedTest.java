package org.indexwerk.publication.announcements;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;
import static org.indexwerk.publication.testing.Publisher.publish;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.testing.FixedGrants;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

@QuarkusTest
@WithServers
class AnnouncementFeedTest {
    private static final String ATOM = "http://www.w3.org/2005/Atom";

    @Test
    void theFeedHasWhatAtomRequiresAndKeepsTextAsText() throws Exception {
        publish(Update.basket("FEED").notice("k", "2024-01-02", Notice.Kind.DECISION, "A decision", "Decided."));
        Callers.as("committee")
                .contentType("application/json")
                .body(Map.of("title", "<b>Fees & more</b>", "text", "]]> \u0007 € 😀"))
                .post("/api/v1/indices/FEED/announcements")
                .then()
                .statusCode(200);

        Response reply = given().accept("application/atom+xml").get("/announcements.atom?index=FEED");
        Element feed = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(reply.asByteArray()))
                .getDocumentElement();
        List<Element> entries = children(feed, "entry");

        assertThat(reply.contentType()).startsWith("application/atom+xml");
        assertThat(feed.getNamespaceURI() + " " + feed.getLocalName()).isEqualTo(ATOM + " feed");
        assertThat(only(children(feed, "author").get(0), "name")).isNotBlank();
        assertThat(only(feed, "title")).contains("FEED");
        assertThat(children(feed, "link"))
                .extracting(link -> link.getAttribute("rel"))
                .containsExactly("self", "alternate");
        assertThat(OffsetDateTime.parse(only(feed, "updated"))).isEqualTo(only(entries.get(0), "updated"));
        assertThat(entries)
                .extracting(entry -> only(entry, "title"))
                .containsExactly("FEED: <b>Fees & more</b>", "FEED: A decision");
        assertThat(only(entries.get(0), "content")).isEqualTo("]]> \uFFFD € 😀");
        assertThat(List.of(only(feed, "id"), only(entries.get(0), "id"), only(entries.get(1), "id")))
                .doesNotHaveDuplicates()
                .allMatch(id -> id.startsWith("urn:uuid:"));
        assertThat(given().get("/announcements.atom").asString()).contains(only(entries.get(0), "id"));
        given().header("If-None-Match", reply.header("ETag"))
                .get("/announcements.atom?index=FEED")
                .then()
                .statusCode(304);
        Callers.as("operator")
                .get("/api/v1/records?subject=FEED&action=announcement")
                .then()
                .body("items.who", contains("committee"));
    }

    @Test
    void aPrivateIndexIsInNoListOrFeedButTheStaffs() {
        Publisher.show("private", "QUIET");
        publish(Update.basket("QUIET").notice("k", "2024-01-02", Notice.Kind.DECISION, "Hush", "Hush."));

        given().get("/api/v1/announcements").then().statusCode(200).body("items.index", not(hasItem("QUIET")));
        assertThat(given().get("/announcements.atom").asString())
                .contains("<feed")
                .doesNotContain("QUIET", "Hush");
        given().get("/announcements.atom?index=QUIET").then().statusCode(404);
        Callers.as("committee").get("/api/v1/announcements").then().body("items.index", hasItem("QUIET"));
        Callers.as("operator")
                .get("/api/v1/records?subject=QUIET&action=index")
                .then()
                .body("items.action", contains("index.restrict"));
    }

    @Test
    void pagesPassOverWhatALicenceLeavesOut() {
        publish(Update.basket("PAGED")
                .notice("1", "2024-01-02", Notice.Kind.DECISION, "First", "")
                .notice("2", "2024-01-03", Notice.Kind.RESTATEMENT, "Second", "")
                .notice("3", "2024-01-04", Notice.Kind.REVIEW, "Names members", "")
                .notice("4", "2024-01-05", Notice.Kind.REVIEW, "Names members too", ""));
        String route = "/api/v1/announcements?index=PAGED&limit=1";

        FixedGrants.set("PAGED", new Grant(true, true, Duration.ZERO, false));
        int next = given().get(route)
                .then()
                .body("items.title", contains("Second"))
                .extract()
                .path("next");
        given().get(route + "&after=" + next)
                .then()
                .body("items.title", contains("First"))
                .body("next", nullValue());

        FixedGrants.set("PAGED", new Grant(true, true, Duration.ofHours(1), true));
        assertThat(given().get(route).jsonPath().getList("items")).isEmpty();
        given().get("/api/v1/announcements?limit=0").then().statusCode(400);
    }

    private static String only(Element parent, String name) {
        List<Element> found = children(parent, name);
        assertThat(found).as(name).hasSize(1);
        return found.get(0).getTextContent();
    }

    private static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element
                    && ATOM.equals(child.getNamespaceURI())
                    && name.equals(child.getLocalName())) {
                found.add(element);
            }
        }
        return found;
    }
}
