package org.indexwerk.servers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.stream.IntStream;

/** Free ports for tests. */
public final class Ports {
    // Below the range from which the system takes the ports of outgoing connections.
    private static final int LOWEST = 20_000;
    private static final int BLOCKS = 1_200;
    private static final int BLOCK = 10;
    private static final int ATTEMPTS = 50;

    private Ports() {}

    /** The first of ten consecutive loopback ports that are free now. */
    public static int freeBlock() {
        Random random = new Random();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int first = LOWEST + BLOCK * random.nextInt(BLOCKS);
            if (IntStream.range(first, first + BLOCK).allMatch(Ports::isFree)) {
                return first;
            }
        }
        throw new IllegalStateException("Found no ten free ports in a row.");
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
