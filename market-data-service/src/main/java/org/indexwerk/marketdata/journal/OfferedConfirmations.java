package org.indexwerk.marketdata.journal;

import java.util.List;
import java.util.function.LongConsumer;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.facts.Confirmation;

/**
 * The new confirmations of a submission, before it is committed.
 *
 * @param heldAs is given the number of a pending correction, if they wait in one for a second person. The submission
 *     then goes on without them.
 */
public record OfferedConfirmations(Sender sender, List<Confirmation> rows, KnownFacts known, LongConsumer heldAs) {}
