package org.froglingo.access;

import org.froglingo.term.Code;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A privilege or a partnership.
 *
 * @param grantee an account; {@link Stored#GONE} when the grant is to a range
 */
public record Grant(
    long id, Stored term, Stored grantee, Privilege privilege, @Nullable Range range) {
  /** The accounts for which a condition on one variable holds. */
  public record Range(String variable, Code condition) {}
}
