package org.froglingo.eval.select;

import org.froglingo.eval.Budget;

/**
 * Counts the memory of all nodes of one {@link QueryPlan}, since each {@code or} can double their
 * number. A statement plans again after each write, so a plan that is done with gives it back.
 */
final class PlanMemory {
  private static final int NODE_BYTES = 256;
  private static final int CLAUSE_BYTES = 8;

  /** A plan up to this size is paid for by the source of its select. */
  private static final int SMALL_PLAN_BYTES = 4096;

  private long bytes;
  private long counted;

  /** Searches under way in the plan. One that has failed stays here, which only costs more. */
  int searches;

  void countNode(Budget budget, int clauses) {
    long more = NODE_BYTES + (long) CLAUSE_BYTES * clauses;
    bytes += more;
    if (bytes > SMALL_PLAN_BYTES) {
      budget.countBytes(more);
      counted += budget.isOnAllowance() ? 0 : more; // An allowance has counts of its own.
    }
  }

  /** Call when no new search will use the plan. */
  void release(Budget budget) {
    if (searches == 0 && !budget.isOnAllowance()) {
      budget.releaseBytes(counted);
      counted = 0;
    }
  }
}
