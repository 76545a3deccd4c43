package org.froglingo.graph;

import java.util.Objects;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Name;
import org.froglingo.term.Order;
import org.jspecify.annotations.Nullable;

/** One column of the rows in one leaf of a table, side by side. Immutable. */
final class Strip {
  final Name column;

  /** The strip of another column of the same leaf. */
  final @Nullable Strip next;

  /** The rank of the first row if the keys are consecutive integers; else any rank. */
  final long firstRank;

  /** A bit for each row whose cell is here. */
  private final long filled;

  /** The cells if all are small integers; else null. */
  private final int @Nullable [] integers;

  private final @Nullable Constant @Nullable [] constants;

  Strip(Graph graph, Tree<Entry> leaf, Name column, @Nullable Strip next) {
    @Nullable Constant[] cells = new Constant[leaf.size()];
    int[] numbers = new int[cells.length];
    long found = 0;
    boolean small = true;
    boolean consecutive = leaf.ranks.length > 0;
    for (int i = 0; i < cells.length; i++) {
      Entry row = leaf.item(i);
      consecutive =
          consecutive && Order.isRankExact(row.key()) && leaf.ranks[i] == leaf.ranks[0] + 2L * i;
      cells[i] = cellOf(graph, row, column);
      found |= cells[i] == null ? 0 : 1L << i;
      if (cells[i] instanceof Int number && number.value() == (int) number.value()) {
        numbers[i] = (int) number.value();
      } else {
        small &= cells[i] == null;
      }
    }
    this.column = column;
    this.next = next;
    this.firstRank = consecutive ? leaf.ranks[0] : Tree.ANY_RANK;
    this.filled = found;
    this.integers = small ? numbers : null;
    this.constants = small ? null : cells;
  }

  static @Nullable Constant cellOf(Graph graph, Entry row, Name column) {
    Entry cell = graph.childNamed(row.term(), column);
    return cell != null && cell.assigner() instanceof Constant constant ? constant : null;
  }

  /** The cell of the row in a position; null if there is no such row, or that has no constant. */
  @Nullable Constant at(long position) {
    if (position < 0 || position >= Tree.WIDTH || (filled >>> position & 1) == 0) {
      return null;
    }
    return integers != null
        ? new Int(integers[(int) position])
        : Objects.requireNonNull(constants)[(int) position];
  }
}
