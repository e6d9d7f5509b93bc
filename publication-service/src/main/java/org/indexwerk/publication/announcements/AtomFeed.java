package org.indexwerk.publication.announcements;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;

/** Announcements in the form of RFC 4287. Links are relative, since the service does not know its public address. */
@ApplicationScoped
public class AtomFeed {
    public static final String PATH = "/announcements.atom";
    public static final String TYPE = "application/atom+xml";

    // One such character in one text would make readers refuse the whole feed.
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final Sql sql;

    AtomFeed(Sql sql) {
        this.sql = sql;
    }

    /** {@code index} is null for the feed of all, and {@code next} where no older entries are left. */
    public String write(@Nullable String index, List<Publication> entries, @Nullable Long next) {
        String identity = sql.first("select id from feed_identity", row -> row.getString(1))
                .orElseThrow();
        String self = PATH + (index == null ? "" : "?index=" + Words.encoded(index));
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("feed");
            xml.writeDefaultNamespace("http://www.w3.org/2005/Atom");
            element(xml, "id", urn(identity + self));
            element(xml, "title", index == null ? "Index announcements" : "Announcements of " + index);
            Instant updated = entries.stream()
                    .map(Publication::publishedAt)
                    .max(Comparator.naturalOrder())
                    .orElse(Instant.EPOCH);
            element(xml, "updated", updated.toString());
            xml.writeStartElement("author");
            element(xml, "name", "The index administrator");
            xml.writeEndElement();
            link(xml, "self", self);
            link(xml, "alternate", index == null ? "/" : page(index));
            if (next != null) {
                link(xml, "next", self + (index == null ? "?" : "&") + "after=" + next);
            }
            for (Publication entry : entries) {
                entry(xml, identity, entry);
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text.toString();
    }

    private static void entry(XMLStreamWriter xml, String identity, Publication entry) throws XMLStreamException {
        xml.writeStartElement("entry");
        // After a restore from a backup a number can come again, but not with the same time.
        element(xml, "id", urn(identity + " " + entry.number() + " " + entry.publishedAt()));
        element(xml, "title", entry.index() + ": " + entry.title());
        element(xml, "published", entry.publishedAt().toString());
        element(xml, "updated", entry.publishedAt().toString());
        link(xml, "alternate", page(entry.index()));
        if (entry.event() != null) {
            xml.writeEmptyElement("category");
            xml.writeAttribute("term", entry.event());
        }
        element(xml, "content", Objects.requireNonNullElse(entry.text(), ""));
        xml.writeEndElement();
    }

    /** Without a type, a title or a content is plain text. */
    private static void element(XMLStreamWriter xml, String name, String text) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(NOT_XML.matcher(text).replaceAll("\uFFFD"));
        xml.writeEndElement();
    }

    private static void link(XMLStreamWriter xml, String relation, String target) throws XMLStreamException {
        xml.writeEmptyElement("link");
        xml.writeAttribute("rel", relation);
        xml.writeAttribute("href", target);
    }

    private static String page(String index) {
        return "/indices/" + Words.encoded(index);
    }

    private static String urn(String name) {
        return "urn:uuid:" + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
    }
}
