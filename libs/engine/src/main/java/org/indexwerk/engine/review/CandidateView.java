package org.indexwerk.engine.review;

import java.util.AbstractList;
import java.util.RandomAccess;

/**
 * A review's candidates, each made when it is asked for, from figures that many reviews share. A large catalogue has
 * millions of them, too many to keep. It must never change.
 */
public abstract class CandidateView extends AbstractList<Candidate> implements RandomAccess {}
