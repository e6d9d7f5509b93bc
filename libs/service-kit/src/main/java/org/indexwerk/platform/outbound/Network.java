package org.indexwerk.platform.outbound;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A block of IPv4 or IPv6 addresses, written as {@code 10.0.0.0/8}. */
final class Network {
    /** Literals only, so that parsing never asks a name server. */
    private static final Pattern CIDR = Pattern.compile(
            "((?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)|[0-9a-fA-F]*:[0-9a-fA-F:.]+)/(\\d{1,3})");

    // No InetAddress: a native executable cannot hold one in a constant.
    private final byte[] block;
    private final int prefixBits;

    private Network(byte[] block, int prefixBits) {
        this.block = block;
        this.prefixBits = prefixBits;
    }

    static Network parse(String text) {
        String problem = "'" + text + "' is no network. Write it like 10.20.0.0/16 or fd00::/8.";
        Matcher parts = CIDR.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(problem);
        }
        try {
            byte[] first = InetAddress.getByName(parts.group(1)).getAddress();
            int prefixBits = Integer.parseInt(parts.group(2));
            if (prefixBits > first.length * Byte.SIZE) {
                throw new IllegalArgumentException(problem);
            }
            return new Network(first, prefixBits);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    boolean contains(byte[] address) {
        return block.length == address.length
                && IntStream.range(0, prefixBits)
                        .allMatch(bit ->
                                ((block[bit / Byte.SIZE] ^ address[bit / Byte.SIZE]) & (0x80 >> (bit % Byte.SIZE)))
                                        == 0);
    }
}
