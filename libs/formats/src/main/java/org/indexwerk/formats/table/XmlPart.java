package org.indexwerk.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BOMInputStream;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** Walks over the elements of one part of a workbook, with no DTD, and with bounds on depth and on each token. */
final class XmlPart implements Closeable {
    private static final int DEEPEST = 64;

    private final Streams.Bounded in;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(InputStream content) throws IOException {
        in = new Streams.Bounded(content, 2L * Limits.ROW_BYTES, XmlPart::tooLong);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // Given bytes, the JDK's parser would print its complaints about them to standard error.
        Reader text = new InputStreamReader(
                BOMInputStream.builder().setInputStream(in).get(), StandardCharsets.UTF_8);
        try {
            xml = factory.createXMLStreamReader(text);
        } catch (XMLStreamException e) {
            throw broken(e);
        }
    }

    static Refusal tooLong() {
        return new Refusal(
                0,
                "A row of the workbook is longer than the limit of " + Limits.text(Limits.ROW_BYTES)
                        + ". Shorten its cells.");
    }

    /** Moves to the next element that lies deeper than {@code parentDepth}, unless that parent ends first. */
    boolean nextWithin(int parentDepth) throws IOException {
        while (true) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT || depth < parentDepth) {
                return false;
            }
        }
    }

    int depth() {
        return depth;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** The attribute of that name in any namespace, or an empty text. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** The text in the current element, without the readings that Japanese workbooks add to it. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        boolean wanted = is("v") || is("f");
        boolean reading = false;
        while (depth >= own) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT) {
                reading |= is("rPh");
                wanted = is("t") && !reading;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                wanted = false;
            } else if (wanted && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > Limits.ROW_BYTES) {
                throw tooLong();
            }
        }
        return text.toString();
    }

    private int step() throws IOException {
        try {
            in.allow(2L * Limits.ROW_BYTES);
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.DTD
                    || (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST)) {
                throw new XMLStreamException("No spreadsheet writes a DTD, or nests so deeply.");
            }
            return event;
        } catch (XMLStreamException | java.util.MissingResourceException e) {
            // The JDK lacks the text of one of its own complaints about a DTD.
            throw broken(e);
        }
    }

    private static IOException broken(Exception cause) {
        return new IOException("the workbook's XML is broken", cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
