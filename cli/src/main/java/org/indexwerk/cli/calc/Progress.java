package org.indexwerk.cli.calc;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.indexwerk.cli.Terminal;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that says how far a long run is. A short run shows nothing. */
public final class Progress implements AutoCloseable {
    private static final long FIRST_MILLIS = 1000;
    private static final long EVERY_MILLIS = 200;
    private static final int WIDTH = 79;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter terminal;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile String step = "";
    private volatile String index = "";
    private volatile @Nullable LocalDate day;
    private boolean shown;

    /** Draws from a thread of its own, so that the line also appears while a large file is read. */
    public Progress(PrintWriter terminal, boolean watched) {
        this.terminal = terminal;
        if (watched) {
            Thread painter = new Thread(this::paintUntilFinished, "progress");
            painter.setDaemon(true);
            painter.start();
        }
    }

    public void reading(Path book) {
        step = "Reading " + book;
    }

    void calculating(int number, int total) {
        step = "Calculating index " + number + " of " + total;
    }

    void calculating(int total) {
        step = "Calculating " + total + " indices";
    }

    public void calculated(String soFar) {
        step = "Calculated " + soFar;
    }

    public void writing() {
        step = "Writing";
        day = null;
    }

    void reached(String id, LocalDate date) {
        index = id;
        day = date;
    }

    @Override
    public synchronized void close() {
        finished.countDown();
        if (shown) {
            terminal.append(CLEAR_LINE).flush();
        }
    }

    private void paintUntilFinished() {
        try {
            for (long wait = FIRST_MILLIS; !finished.await(wait, TimeUnit.MILLISECONDS); wait = EVERY_MILLIS) {
                paint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void paint() {
        if (finished.getCount() > 0) {
            LocalDate date = day;
            String line = Terminal.printable(date == null ? step : step + ": " + index + " " + date);
            terminal.append(CLEAR_LINE)
                    .append(line, 0, Math.min(line.length(), WIDTH))
                    .flush();
            shown = true;
        }
    }
}
