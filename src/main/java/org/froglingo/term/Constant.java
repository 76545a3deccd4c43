package org.froglingo.term;

/** A term that defines itself and is the same in every home. */
public sealed interface Constant extends Term, Assigner permits Numeric, Text, Special, Binary {}
