package org.froglingo.access;

/** What a grant gives over its term and those under it. */
public enum Privilege {
  READ,
  ADMIN,
  /** The minus-owner's rights in a partnership: to read it, and to leave it. */
  PARTNER,
  /** A partnership that its plus-owner has suspended. It gives nothing. */
  SUSPENDED_PARTNER;

  public boolean isPartnership() {
    return this == PARTNER || this == SUSPENDED_PARTNER;
  }
}
