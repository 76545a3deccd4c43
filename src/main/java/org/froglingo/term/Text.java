package org.froglingo.term;

/** A string constant: any sequence of UTF-16 units, NUL and lone surrogates included. */
public record Text(String value) implements Constant {}
