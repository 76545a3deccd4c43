package org.froglingo.graph;

import java.util.Comparator;
import java.util.function.ToLongFunction;

/**
 * The sort order of one index. A lesser rank must mean a lesser item, and the difference of two
 * ranks must fit a long.
 */
public record Ordering<E>(ToLongFunction<E> rank, Comparator<E> comparator) {
  public static <E> Ordering<E> of(Comparator<E> comparator) {
    return new Ordering<>(item -> 0, comparator);
  }
}
