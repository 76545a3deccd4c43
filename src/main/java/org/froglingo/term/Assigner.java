package org.froglingo.term;

/** The right side of a stored assignment. */
public sealed interface Assigner permits Constant, Reference, Code {}
