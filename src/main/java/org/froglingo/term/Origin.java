package org.froglingo.term;

/** Where active content lies and who wrote it; together they decide on which host it is live. */
public record Origin(Stored term, Stored author) {}
