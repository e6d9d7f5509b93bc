package org.indexwerk.marketdata.corrections;

import org.indexwerk.marketdata.journal.Sender;

/**
 * A correction as its author hands it in.
 *
 * @param authorization the header with which index-calc is asked for a preview in the author's name
 */
record Submission(Sender sender, Grounds grounds, Drafting.Result drafted, String authorization) {}
