package org.froglingo.term;

/** The key of a variable case, without its dollar sign. */
public record Variable(String name) implements Key {}
