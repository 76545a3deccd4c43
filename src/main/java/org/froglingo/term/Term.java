package org.froglingo.term;

/** A constant or a stored term. Compare terms with {@link Order}: 2 and 2.0 are the same term. */
public sealed interface Term extends Value, Key permits Constant, Stored {}
