package org.froglingo.term;

/** What can stand right of a plus-term in the database. */
public sealed interface Key permits Term, Name, Variable {}
