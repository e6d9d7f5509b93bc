package org.indexwerk.marketdata.collectors;

import org.indexwerk.platform.outbound.Sha256;

/** A file that has been read from its source. */
final class Arrival {
    final Sighting sighting;
    final byte[] content;
    final String sha256;

    Arrival(Sighting sighting, byte[] content) {
        this.sighting = sighting;
        this.content = content;
        this.sha256 = Sha256.hexOf(content);
    }

    String name() {
        return sighting.name();
    }

    /** A workbook, a zip file and gzip have an end of their own, which the reader checks. */
    boolean isPacked() {
        return content.length >= 4
                && ((content[0] == 'P' && content[1] == 'K' && content[2] == 3)
                        || (content[0] == 0x1f && content[1] == (byte) 0x8b));
    }

    /** Whether it is a text whose last line has no end, so that its last number may lack digits. */
    boolean stopsInALine() {
        int last = content.length - 1;
        // UTF-16 may have a zero after the line break. A brace ends a SWIFT message.
        last -= last > 0 && content[last] == 0 ? 1 : 0;
        return !isPacked() && (last < 0 || "\n\r}\u001a".indexOf(content[last]) < 0);
    }
}
