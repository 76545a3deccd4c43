package org.froglingo.eval;

import org.froglingo.term.FrogException;
import org.froglingo.term.Value;

/** The error value: what a failed argument arrives as. */
public record Failure(FrogException cause) implements Value {}
