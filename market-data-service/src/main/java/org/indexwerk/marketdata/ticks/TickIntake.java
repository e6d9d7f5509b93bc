package org.indexwerk.marketdata.ticks;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.indexwerk.marketdata.rejections.Rejections;
import org.indexwerk.platform.problems.Refusal;

/** What the three ways in have in common. */
@ApplicationScoped
class TickIntake {
    private final TickQueue queue;
    private final Rejections rejections;

    TickIntake(TickQueue queue, Rejections rejections) {
        this.queue = queue;
        this.rejections = rejections;
    }

    /** Completes once the ticks are durable. */
    CompletableFuture<TickReceipt> submit(SentTicks sent) {
        return queue.add(sent.size, round -> round.take(sent));
    }

    /**
     * Returns once the messages are durable, and throws if one may not be. They go to the sequencer a round's worth at a
     * time, so that none is stored after an earlier one has failed.
     */
    void submitInOrder(List<SentTicks> messages) {
        for (int from = 0, to = 0; from < messages.size(); from = to) {
            int ticks = 0;
            for (; to < messages.size() && ticks < TickQueue.MOST_A_ROUND; to++) {
                ticks += Math.max(1, messages.get(to).size);
            }
            List<SentTicks> part = messages.subList(from, to);
            queue.add(ticks, round -> part.stream().map(round::take).toList()).join();
        }
    }

    /** Records a message that is unreadable as a whole. This blocks. */
    Refusal refuse(byte[] message, String channel, String submitter, TickParser.Unreadable cause) {
        String reason = String.valueOf(cause.getMessage());
        long id = rejections.record(Rejections.Kind.TICKS, channel, submitter, reason, List.of(), message);
        return new Refusal(400, reason).with("rejection", id);
    }
}
