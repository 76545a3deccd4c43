package org.froglingo.graph;

import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Key;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** A term as one snapshot has it: one row of the database. */
public record Entry(Stored term, @Nullable Assigner assigner, Role role) {
  /** What few entries have, kept apart so that the rest pay one reference for it. */
  public record Role(boolean home, @Nullable Code range) {
    public static final Role PLAIN = new Role(false, null);
    public static final Role HOME = new Role(true, null);

    public static Role of(boolean home, @Nullable Code range) {
      return range != null ? new Role(home, range) : home ? HOME : PLAIN;
    }
  }

  public static Entry bare(Stored term) {
    return new Entry(term, null, Role.PLAIN);
  }

  public static Entry home(Stored term) {
    return new Entry(term, null, Role.HOME);
  }

  public Key key() {
    return term.minus();
  }

  public boolean isHome() {
    return role.home();
  }

  /** The range of a variable case. */
  public @Nullable Code range() {
    return role.range();
  }

  /** Whether the assigner must be followed or run to find the value. */
  public boolean isIndirect() {
    return assigner instanceof Reference || assigner instanceof Code;
  }

  public Entry withAssigner(@Nullable Assigner newAssigner) {
    return new Entry(term, newAssigner, role);
  }

  public Entry withRange(@Nullable Code range) {
    return new Entry(term, assigner, Role.of(false, range));
  }
}
