package org.froglingo.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of terms, in the order in which they were added. It uses the language's equality, so 2 and
 * 2.0 are one member.
 */
public final class TermSet {
  private static final int STORED_BYTES = 16;
  private static final int CONSTANT_BYTES = 56;

  private final List<Term> terms = new ArrayList<>();
  private final Set<HashKey> constants = new HashSet<>();
  private final StoredIdSet stored = new StoredIdSet();
  private final LongConsumer growth;

  public TermSet() {
    this(bytes -> {});
  }

  /** A set that reports about how many bytes each new member takes. */
  public TermSet(LongConsumer growth) {
    this.growth = growth;
  }

  /**
   * A form of the term to use as the key of a hash map: terms that the language takes as equal have
   * forms that are {@code equals}.
   */
  public static Term canonical(Term term) {
    if (term instanceof Binary file) {
      return new Binary(file.digest(), 0, "", "", 0, null);
    }
    return term instanceof Real number ? number.asKey() : term;
  }

  public int size() {
    return terms.size();
  }

  public Term get(int index) {
    return terms.get(index);
  }

  public boolean contains(Stored term) {
    return stored.contains(term);
  }

  public boolean contains(Term term) {
    return term instanceof Stored known
        ? stored.contains(known)
        : constants.contains(new HashKey(term));
  }

  /** Adds a term unless it is there or is null; returns whether it did. */
  public boolean add(@Nullable Term term) {
    if (term == null
        || term == Special.NULL
        || !(term instanceof Stored known ? stored.add(known) : constants.add(new HashKey(term)))) {
      return false;
    }
    growth.accept(term instanceof Stored ? STORED_BYTES : CONSTANT_BYTES);
    return terms.add(term);
  }

  /**
   * A term as the key of a hash map, equal to another if the language takes the terms as equal. A
   * visitor can choose many strings with one hash. Because keys have an order, the map then keeps
   * them in a tree, and does not compare each with all the others.
   */
  public static final class HashKey implements Comparable<HashKey> {
    private final Term term;

    public HashKey(Term term) {
      this.term = canonical(term);
    }

    @Override
    public int compareTo(HashKey other) {
      return Order.compare(term, other.term);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof HashKey key && term.equals(key.term);
    }

    @Override
    public int hashCode() {
      return term.hashCode();
    }
  }
}
