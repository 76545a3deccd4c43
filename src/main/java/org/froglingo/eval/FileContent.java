package org.froglingo.eval;

import org.froglingo.term.Binary;
import org.froglingo.term.Value;

/** A file that {@code print} was asked for: its bytes are wanted, not a description. */
public record FileContent(Binary file) implements Value {}
