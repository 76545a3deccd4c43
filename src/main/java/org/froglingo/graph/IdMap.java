package org.froglingo.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A persistent map from ids to values: a radix trie that shares what a change leaves alone. */
public final class IdMap<V> implements Iterable<V> {
  private static final int BITS = 5;
  private static final int WIDTH = 1 << BITS;

  /** Hears of one difference between two maps; a side without a value is null. */
  public interface Difference<V> {
    void found(@Nullable V before, @Nullable V after);
  }

  private final Edit owner;
  private final int shift;

  /** Values where the shift is 0, else maps of the next level. */
  private final @Nullable Object[] slots;

  private IdMap(Edit owner, int shift, @Nullable Object[] slots) {
    this.owner = owner;
    this.shift = shift;
    this.slots = slots;
  }

  public static <V> IdMap<V> empty() {
    return new IdMap<>(new Edit(), 0, new Object[WIDTH]);
  }

  public @Nullable V get(long id) {
    if (id >>> shift >>> BITS != 0) {
      return null;
    }
    IdMap<V> at = this;
    while (at != null && at.shift > 0) {
      at = at.below(at.index(id));
    }
    return at == null ? null : at.value(at.index(id));
  }

  /** This map with the value under the id, or without the id if the value is null. */
  public IdMap<V> with(long id, @Nullable V value, Edit edit) {
    if (id < 0) {
      throw new IllegalArgumentException("negative id " + id);
    }
    IdMap<V> top = this;
    while (id >>> top.shift >>> BITS != 0) {
      top = top.raised(edit);
    }
    return top.set(id, value, edit);
  }

  private IdMap<V> raised(Edit edit) {
    IdMap<V> top = new IdMap<>(edit, shift + BITS, new Object[WIDTH]);
    top.slots[0] = this;
    return top;
  }

  private IdMap<V> set(long id, @Nullable V value, Edit edit) {
    IdMap<V> copy = owner == edit ? this : new IdMap<>(edit, shift, slots.clone());
    int index = index(id);
    if (shift == 0) {
      copy.slots[index] = value;
      return copy;
    }
    IdMap<V> below = below(index);
    if (below == null) {
      below = new IdMap<>(edit, shift - BITS, new Object[WIDTH]);
    }
    below = below.set(id, value, edit);
    copy.slots[index] = value == null && below.isVacant() ? null : below;
    return copy;
  }

  private boolean isVacant() {
    return Arrays.stream(slots).allMatch(Objects::isNull);
  }

  /** Reports what differs in {@code after}, by ascending id, in time for the differences alone. */
  public void diff(IdMap<V> after, Difference<V> listener) {
    if (shift < after.shift) {
      raised(owner).diff(after, listener);
    } else if (shift > after.shift) {
      diff(after.raised(owner), listener);
    } else {
      for (int i = 0; i < WIDTH; i++) {
        if (slots[i] == after.slots[i]) {
          continue;
        }
        if (shift > 0) {
          belowOrEmpty(i).diff(after.belowOrEmpty(i), listener);
        } else if (!Objects.equals(value(i), after.value(i))) {
          listener.found(value(i), after.value(i));
        }
      }
    }
  }

  /** The values by ascending id. */
  @Override
  public Iterator<V> iterator() {
    return new Iterator<>() {
      private int index;
      private Iterator<V> run = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!run.hasNext() && index < WIDTH) {
          if (slots[index] != null) {
            run =
                shift > 0
                    ? belowOrEmpty(index).iterator()
                    : Collections.singleton(Objects.requireNonNull(value(index))).iterator();
          }
          index++;
        }
        return run.hasNext();
      }

      @Override
      public V next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return run.next();
      }
    };
  }

  private int index(long id) {
    return (int) (id >>> shift) & (WIDTH - 1);
  }

  private IdMap<V> belowOrEmpty(int index) {
    IdMap<V> below = below(index);
    return below != null ? below : new IdMap<>(owner, shift - BITS, new Object[WIDTH]);
  }

  @SuppressWarnings("unchecked")
  private @Nullable IdMap<V> below(int index) {
    return (IdMap<V>) slots[index];
  }

  @SuppressWarnings("unchecked")
  private @Nullable V value(int index) {
    return (V) slots[index];
  }
}
