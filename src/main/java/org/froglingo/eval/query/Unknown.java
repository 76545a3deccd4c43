package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.List;

/** One of a select's own variables. How the condition uses it decides which terms it takes. */
final class Unknown {
  /** Which stored terms it takes. */
  enum Kind {
    /** An operand of a dependency operator: all. */
    ALL,
    /** Used only in equations with known terms: normal forms, and terms assigned one. */
    EQUATED,
    /** Otherwise: normal forms. */
    NORMAL
  }

  final String name;
  final int slot;
  final long bit;

  /** What the condition equates it with; it takes those values, stored or not. */
  final List<Operand> equations = new ArrayList<>();

  /** Terms that the whole condition says it is directly under. */
  final List<Constraint> parents = new ArrayList<>();

  /** These are settled while compiling, and only read afterwards. */
  Kind kind = Kind.EQUATED;

  boolean isArgument;
  boolean isHead;

  Unknown(String name, int slot, long bit) {
    this.name = name;
    this.slot = slot;
    this.bit = bit;
  }

  /** Whether it may be a home, right of which an argument is no key but is read there. */
  boolean takesHomes() {
    return kind == Kind.ALL || isArgument || !equations.isEmpty();
  }

  @Override
  public String toString() {
    return "$" + name;
  }
}
