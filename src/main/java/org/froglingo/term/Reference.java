package org.froglingo.term;

/**
 * An assigner that names one stored term. It holds the term itself and not its name, so a new term
 * of a deleted one's name inherits nothing.
 */
public record Reference(Stored target, Stored author) implements Assigner {}
