package org.froglingo.eval;

import java.util.function.BooleanSupplier;
import org.froglingo.eval.attempt.MemoryBudget;
import org.froglingo.eval.attempt.RestartStatement;
import org.froglingo.eval.attempt.WriterLimit;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.cost.Allowance;
import org.froglingo.term.cost.Allowances;
import org.froglingo.term.cost.Cost;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one attempt at a statement against the limits on time and call depth. It reads
 * the clock only once in 1,024 steps, and then also asks whether the client wants to stop, and has
 * a long statement wait for its turn on the processors.
 */
public final class Budget extends MemoryBudget {
  /**
   * Stack use is counted in levels of nested expressions. Any thread has room for this many. Beyond
   * it the statement restarts on a thread with a deep stack, and beyond {@link #LIGHT_STACK} it
   * also needs a permit for heavy requests.
   */
  private static final int SHALLOW_STACK = 500;

  private static final int LIGHT_STACK = 20_000;

  private static final int DEEP_STACK = 2_000_000;
  private static final int STEPS_BETWEEN_CHECKS = 1024;

  private final StatementContext context;
  private final boolean locked;
  private final @Nullable WriterLimit writerLimit;
  private final int maxDepth;
  private int maxStack;

  private int untilCheck = STEPS_BETWEEN_CHECKS;
  private long checks;
  private long deleteWork;

  /** The most steps that the work under way may take; unbounded outside an {@link Allowance}. */
  private long stepLimit = Long.MAX_VALUE;

  private boolean forStrangers;
  private @Nullable Allowances allowances;

  private int depth;
  private int stack;

  Budget(StatementContext context, boolean locked, boolean deep) {
    super(context.limits);
    this.context = context;
    this.locked = locked;
    this.writerLimit =
        locked
            ? new WriterLimit(
                context.services.writer(), context.writeLock, context.limits, context.requester())
            : null;
    this.maxDepth = (int) Math.min(DEEP_STACK, context.limits.get(Limit.DEPTH));
    this.maxStack = deep ? LIGHT_STACK : SHALLOW_STACK;
  }

  /** Starts counting again, for another statement that only reads. */
  void reset() {
    untilCheck = STEPS_BETWEEN_CHECKS;
    checks = 0;
    allowances = null;
    restoreMemory(Counts.NONE);
    depth = 0;
    stack = 0;
  }

  private static void leaveShallowStack() {
    throw new RestartStatement(RestartStatement.Need.STACK);
  }

  /** The statement's limits. Parsing with them is charged to this budget. */
  public Limits limits() {
    Limits limits = context.limits.metered(this);
    return maxStack == SHALLOW_STACK ? limits.onShallowStack(Budget::leaveShallowStack) : limits;
  }

  /** One unit of work: a call, a candidate, a row. Every loop over user data takes steps. */
  public void step() {
    if (--untilCheck <= 0) {
      check();
    } else if (locked) {
      checkIfOverdue();
    }
  }

  /** Takes one step, and so many more. Call it before the work, which cannot be stopped halfway. */
  @Override
  public void stepMany(long steps) {
    if (steps + 1 < untilCheck) {
      untilCheck -= (int) steps + 1;
      if (locked) {
        checkIfOverdue();
      }
    } else {
      long beyond = steps + 1 - untilCheck;
      checks += beyond / STEPS_BETWEEN_CHECKS;
      check();
      untilCheck -= (int) (beyond % STEPS_BETWEEN_CHECKS);
    }
  }

  /** Work in proportion to a number of characters. */
  @Override
  public void stepForSize(long size) {
    stepMany(Cost.ofCharacters(size));
  }

  /**
   * Charges for working through a long string or number once, and makes room for a copy of the
   * string. Other values cost nothing here.
   */
  public void stepFor(Value value) {
    long steps = Cost.of(value);
    if (steps > 0) {
      stepMany(steps);
      if (value instanceof Text text) {
        makeRoomFor(text.value().length());
      }
    }
  }

  /** Charges for printing a term that is long. */
  public void stepToPrint(Term term) {
    long steps = Cost.toPrint(term);
    if (steps > 0) {
      stepMany(term instanceof Text ? steps : 4 * steps);
    }
  }

  /** The steps taken so far. A direct call of {@link #check} rounds them up. */
  public long steps() {
    return (checks + 1) * STEPS_BETWEEN_CHECKS - untilCheck;
  }

  /**
   * Fails if the time is up or the client has stopped. Call it directly during work that takes no
   * steps, such as reading a file.
   */
  public void check() {
    untilCheck = STEPS_BETWEEN_CHECKS;
    checks++;
    if (steps() > stepLimit) {
      throw Fault.LIMIT.of("Over the limit on the work that another account may cause.");
    }
    checkClock();
  }

  /**
   * Counts a delete's work on one entry. It takes no step, since the entry may be hidden. The limit
   * on time does not apply, so a delete of any size can end while nobody else waits to write.
   */
  void countDeleteWork() {
    if (++deleteWork % STEPS_BETWEEN_CHECKS == 0) {
      checkNotStopped();
      checkWriterLimit();
    }
  }

  private void checkClock() {
    checkNotStopped();
    long remainingMillis = context.remainingMillis();
    if (remainingMillis < 0) {
      throw context.limits.exceeded(Limit.MILLIS);
    }
    checkWriterLimit();
    context.requireHeavyPermitKept();
    if (!locked || context.writeLock.isGivenUp()) {
      context.awaitTurnIfLong(remainingMillis);
    }
  }

  private void checkNotStopped() {
    if (context.client.isStopped()) {
      throw Fault.LIMIT.of("Stopped; the statement changed nothing.");
    }
  }

  private void checkWriterLimit() {
    if (writerLimit != null) {
      writerLimit.check();
    }
  }

  private void checkIfOverdue() {
    if (writerLimit != null && writerLimit.isOverdue()) {
      checkClock();
    }
  }

  /** Starts a call whose expressions nest {@code weight} deep. */
  public void enter(int weight) {
    stack += weight;
    if (depth++ > maxDepth + 1 || stack > maxStack) {
      growStack();
    }
    step();
  }

  private void growStack() {
    if (depth > maxDepth + 2 || maxStack == DEEP_STACK) {
      throw context.limits.exceeded(Limit.DEPTH);
    } else if (maxStack == SHALLOW_STACK) {
      leaveShallowStack();
    } else if (forStrangers) {
      throw context.limits.exceeded(Limit.STRANGERS);
    }
    acquireHeavyPermit();
    maxStack = DEEP_STACK;
  }

  /** How many calls are under way, one inside the other. */
  public int depth() {
    return depth;
  }

  /** The present call depth and stack use, in one number for {@link #unwindTo}. */
  long stackMark() {
    return (long) depth << 32 | stack;
  }

  /** A failure skips the calls of {@link #leave}, so whoever catches one must call this. */
  void unwindTo(long mark) {
    depth = (int) (mark >> 32);
    stack = (int) mark;
  }

  public void leave(int weight) {
    stack -= weight;
    depth--;
  }

  /** As {@link Allowances#strangerDepth}, without making them for a statement that needs none. */
  public int strangerDepth() {
    return allowances == null ? 0 : allowances.strangerDepth();
  }

  public boolean inStrangersCode() {
    return allowances != null && allowances.inStrangersCode();
  }

  /** Whether the work under way is another account's; see {@link #runWithin}. */
  @Override
  public boolean isOnAllowance() {
    return stepLimit != Long.MAX_VALUE;
  }

  public Allowances allowances() {
    if (allowances == null) {
      allowances = new Allowances(context.limits.get(Limit.STRANGERS));
    }
    return allowances;
  }

  /**
   * Runs another account's work on an allowance, with counts of its own. The result is false if it
   * fails or overruns, so that its author cannot make the reader's statement fail. The statement
   * still fails if it has itself run out of time, or is too deep in calls for a range to run.
   */
  public boolean runWithin(Allowance allowance, BooleanSupplier work) {
    if (allowance.isSpent()) {
      return false;
    }
    boolean apart = allowance.kind() == Allowance.Kind.STRANGERS;
    boolean shared = !apart && stepLimit != Long.MAX_VALUE;
    long outerSteps = steps();
    long outerLimit = stepLimit;
    boolean outerForStrangers = forStrangers;
    Counts outerMemory = countMemoryApart();
    int outerDepth = depth;
    int outerStack = stack;
    stepLimit = Math.min(allowance.forOneRun(), shared ? outerLimit - outerSteps : Long.MAX_VALUE);
    forStrangers |= apart;
    setSteps(0);
    depth = 0;
    boolean result = false;
    try {
      result = work.getAsBoolean();
    } catch (FrogException failure) {
      boolean tooDeep =
          allowance.kind() == Allowance.Kind.RANGE
              && steps() <= stepLimit
              && outerStack > LIGHT_STACK / 2;
      if (tooDeep || failure.fault() == Fault.STORE) {
        throw failure;
      }
    } finally {
      long spent = steps();
      allowance.spend(spent);
      setSteps(shared ? outerSteps + spent : outerSteps);
      stepLimit = outerLimit;
      forStrangers = outerForStrangers;
      restoreMemory(outerMemory);
      depth = outerDepth;
      stack = outerStack;
    }
    if (steps() > stepLimit) {
      check();
    }
    checkClock();
    return result;
  }

  private void setSteps(long steps) {
    checks = steps / STEPS_BETWEEN_CHECKS;
    untilCheck = STEPS_BETWEEN_CHECKS - (int) (steps % STEPS_BETWEEN_CHECKS);
  }

  @Override
  protected boolean reserveLightBytes(long bytes) {
    return context.reserveLightBytes(bytes);
  }

  @Override
  protected void acquireHeavyPermit() {
    context.acquireHeavyPermit(!locked);
  }
}
