package org.froglingo.graph.track;

import org.froglingo.term.EngineKey;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;

/**
 * A kind of thing that a read can depend on. With its subject, such as a term, it gives a number. A
 * read collects such numbers, and a commit announces those of what it changed. Two subjects may get
 * the same number, which only makes a read depend on more.
 */
public enum Topic {
  /** Announced by every commit. A read that fits no other topic reports this one. */
  ANYTHING,
  /** The entry of a term, or its absence. */
  ENTRY,
  /** The child of a term with one key, or its absence. */
  CHILD,
  /** All entries directly under a term. */
  CHILDREN,
  /** The engine's own entries directly under a term. */
  ENGINE_CHILDREN,
  /** All entries at and under a term, except the engine's own. */
  SUBTREE,
  /** The entries within a term that have one key, such as the cells of a column. */
  SAME_KEY,
  /** The entries within a term whose value is one constant, or a reference to one term. */
  SAME_VALUE,
  /** The references and rules within a term, and whether their targets have an assigner. */
  INDIRECT,
  /** The variable cases within a term. */
  CASES,
  /** The account of a term, or its absence. */
  ACCOUNT,
  /** Which accounts a site has. */
  ACCOUNTS,
  /** Which accounts there are directly under the root, or under a term there that is no account. */
  SITES,
  /** Which accounts of a site are suspended. */
  SUSPENSIONS,
  /** The grants on one term. */
  GRANTS_ON,
  /** The grants on a site's terms. */
  GRANTS,
  /** The grants to one grantee on a site's terms. */
  RECEIVED,
  /** The token with one digest. */
  TOKEN;

  /**
   * A change within terms is announced only for those up to this depth, since whichever site reads
   * next does that work. A read within a deeper term depends on its ancestor at this depth.
   */
  public static final int DEEPEST = 16;

  public long of(Stored term) {
    Stored subject = isWithinDeep(term) ? term.ancestor(DEEPEST) : term;
    return mix(mix(name().hashCode()) + subject.id());
  }

  /**
   * A deep term's ancestor may be hidden, so nothing may depend on which keys are written there.
   */
  public long of(Stored term, Key key) {
    return isWithinDeep(term) ? SUBTREE.of(term) : mix(of(term) + hash(key));
  }

  private boolean isWithinDeep(Stored term) {
    return term.depth() > DEEPEST
        && (this == SUBTREE
            || this == SAME_KEY
            || this == SAME_VALUE
            || this == INDIRECT
            || this == CASES);
  }

  /**
   * The subject of the topics that are kept by site: the term directly under the root that a term
   * lies in. For the root it is the root, for which the changes of all sites are announced too.
   */
  public static Stored site(Stored term) {
    return term.ancestor(1);
  }

  /** Keys that are equal in term order, such as 2 and 2.0, have the same hash. */
  private static long hash(Key key) {
    if (key instanceof Stored term) {
      return mix(term.id());
    } else if (key instanceof EngineKey engineKey) {
      return ~hash(engineKey.value());
    }
    int text =
        key instanceof Text string
            ? string.value().hashCode()
            : key instanceof Name name ? name.text().hashCode() : 0;
    return mix(Order.rank(key)) + text;
  }

  private static long mix(long number) {
    long mixed = (number ^ (number >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
