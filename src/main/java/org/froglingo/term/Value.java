package org.froglingo.term;

/** What an expression reduces to: a {@link Term}, or one of the evaluator's transient results. */
public interface Value {}
