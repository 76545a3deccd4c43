package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.froglingo.access.Secrets;
import org.froglingo.access.Snapshot;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.eval.attempt.RestartStatement;
import org.froglingo.eval.attempt.SentRequests;
import org.froglingo.eval.attempt.WriteLockUse;
import org.froglingo.graph.text.WordIndexCache;
import org.froglingo.outbound.OutsideWorld;
import org.froglingo.share.FairPermits;
import org.froglingo.share.ProcessorTurn;
import org.froglingo.share.Requester;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What all attempts at one statement share: its client, limits and deadline. It also remembers the
 * time and the random secrets, so that a restarted statement sees the same ones.
 */
public final class StatementContext implements AutoCloseable {
  /** Something to let go of when the statement has ended. */
  public interface Resource {
    void release();
  }

  /** A loop can catch any number of failures. */
  private static final int MOST_LOGGED_FAILURES = 10;

  private static final long LIGHT_PORTION = 128 << 10;

  /** How long to wait for a turn before looking again whether the statement must stop. */
  private static final long TURN_WAIT_MILLIS = 1000;

  /** Less with a heavy permit, since another site may be waiting for that. */
  private static final long HEAVY_TURN_WAIT_MILLIS = 100;

  /** The write lock is taken away after so many times limit.writer, but no sooner than this. */
  private static final long FORFEIT_FACTOR = 4;

  private static final long LEAST_FORFEIT_MILLIS = 1000;

  /** A buffer of this size is never refused, so that small fetches go on under any load. */
  private static final long FREE_BUFFER_BYTES = 16 << 10;

  final Services services;
  final Limits limits;
  public final Client client;
  public final WriteLockUse writeLock = new WriteLockUse();
  public final Transfers transfers;
  public final String sessionSecret;

  private final @Nullable Observation observation;
  private @Nullable PasswordWork passwordWork;

  private @Nullable SentRequests sentRequests;
  private @Nullable Runnable outsideWait;
  private long startNanos;

  private @Nullable List<Resource> resources;
  private @Nullable List<String> tokens;
  private long nowMillis;
  private int loggedFailures;
  private long lightBytes;
  private FairPermits.@Nullable Permit heavyPermit;
  private @Nullable ProcessorTurn turn;

  public StatementContext(
      Services services, Limits limits, Client client, Transfers transfers, String sessionSecret) {
    this.services = services;
    this.limits = limits;
    this.client = client;
    this.observation = client.observation();
    this.transfers = transfers;
    this.sessionSecret = sessionSecret;
    reset();
  }

  /** Reading the clock takes a third as long as a look-up, so it is read only for a limit. */
  private static boolean isTimed(Limits limits) {
    return limits.get(Limit.MILLIS) != Long.MAX_VALUE;
  }

  /** Readies it, once closed, for another statement of the same client. */
  void reset() {
    startNanos = isTimed(limits) ? System.nanoTime() : 0;
    passwordWork = null;
    sentRequests = null;
    tokens = null;
    nowMillis = 0;
    loggedFailures = 0;
    heavyPermit = null;
    lightBytes = 0;
  }

  public WordIndexCache wordIndexes() {
    return services.wordIndexes();
  }

  public Limits limits() {
    return limits;
  }

  /** The snapshot for an attempt without the write lock, given the latest one. */
  public Snapshot snapshotToRead(Snapshot latest) {
    return observation == null ? latest : observation.snapshot();
  }

  /** Call before using anything that could differ in another run on the same data. */
  public void noteUnknownInput() {
    if (observation != null) {
      observation.use(Observation.Input.UNKNOWN);
    }
  }

  /** The time of the statement, in seconds since 1970. */
  public long now() {
    return Math.floorDiv(nowMillis(), 1000);
  }

  public long nowMillis() {
    if (observation != null) {
      return observation.nowMillis();
    } else if (nowMillis == 0) {
      nowMillis = services.clock().millis();
    }
    return nowMillis;
  }

  public long remainingMillis() {
    return limits.get(Limit.MILLIS)
        - (isTimed(limits) ? (System.nanoTime() - startNanos) / 1_000_000 : 0);
  }

  /**
   * Waits for a turn on the processors, if the statement has run for long. One without a limit on
   * time, as in the local shell, never does. The caller must not hold the write lock.
   */
  void awaitTurnIfLong(long remainingMillis) {
    if (limits.get(Limit.MILLIS) - remainingMillis < ProcessorTurn.FREE_MILLIS) {
      return;
    } else if (turn == null) {
      turn = new ProcessorTurn(services.processors(), requester());
    }
    long patience = heavyPermit == null ? TURN_WAIT_MILLIS : HEAVY_TURN_WAIT_MILLIS;
    turn.await(Math.min(patience, remainingMillis + 1));
  }

  /** Call when an attempt ends, and before it waits for anything. */
  public void endTurn() {
    if (turn != null) {
      turn.end();
      turn = null;
    }
  }

  /** Does work whose time does not count against the statement's limit. */
  public void runUntimed(Runnable work) {
    endTurn();
    long start = System.nanoTime();
    work.run();
    startNanos += System.nanoTime() - start;
  }

  /** Keeps something, such as staged file content, until after the commit. */
  public void hold(Resource resource) {
    if (resources == null) {
      resources = new ArrayList<>();
    }
    resources.add(resource);
  }

  /** Logs when the statement has ended, since finding the rule's line is too slow for the lock. */
  void log(Services.ServiceFailure failure) {
    if (loggedFailures < MOST_LOGGED_FAILURES) {
      loggedFailures++;
      hold(() -> services.log().accept(failure));
    }
  }

  public PasswordWork passwordWork() {
    if (passwordWork == null) {
      passwordWork = new PasswordWork(this);
    }
    return passwordWork;
  }

  /** Computes the hashes that the last attempt could not, since it held the writer's lock. */
  public void computeHashes() {
    passwordWork().computePending();
  }

  public boolean lacksHashes() {
    return passwordWork != null && passwordWork.hasPending();
  }

  String token(int number) {
    if (observation != null) {
      return observation.secret("token " + number);
    }
    if (tokens == null) {
      tokens = new ArrayList<>();
    }
    while (tokens.size() <= number) {
      tokens.add(Secrets.token());
    }
    return tokens.get(number);
  }

  public OutsideWorld outside() {
    noteUnknownInput();
    return services.outside();
  }

  public SentRequests sentRequests() {
    if (sentRequests == null) {
      sentRequests = new SentRequests();
    }
    return sentRequests;
  }

  /**
   * Waits for another server. An attempt that holds the write lock or a permit for much memory is
   * dropped first, so that others need not wait too.
   */
  public void waitOutside(boolean locked, Runnable wait) {
    if (locked || heavyPermit != null) {
      outsideWait = wait;
      throw new RestartStatement(RestartStatement.Need.OUTSIDE);
    }
    runUntimed(wait);
  }

  /** Does the waiting for which the last attempt was dropped. */
  public void finishWaitingOutside() {
    releaseHeavyPermit();
    runUntimed(Objects.requireNonNull(outsideWait));
  }

  private void releaseHeavyPermit() {
    if (heavyPermit != null) {
      heavyPermit.close();
      heavyPermit = null;
    }
  }

  /**
   * Whether the statement loses the write lock, now that others have waited so long for it. Its
   * steps would have stopped it long before, so it is in work that takes none. Any thread may ask.
   */
  public boolean forfeitsWriteLock(long awaitedMillis) {
    return !writeLock.isExemptFromLimit()
        && awaitedMillis > LEAST_FORFEIT_MILLIS
        && awaitedMillis / FORFEIT_FACTOR > limits.get(Limit.WRITER);
  }

  public Requester requester() {
    return client.requester();
  }

  /**
   * Makes sure that the statement holds so many bytes of the memory that statements share, until it
   * ends. If there is no room it returns false, and the statement needs a heavy permit instead.
   */
  boolean reserveLightBytes(long bytes) {
    if (bytes <= lightBytes || heavyPermit != null || limits.get(Limit.BUILT) == Long.MAX_VALUE) {
      return true;
    }
    Stored site = Objects.requireNonNullElse(client.site(), Stored.ROOT);
    long more = Math.max(bytes - lightBytes, LIGHT_PORTION);
    if (!services.lightBytes().acquire(site, more, false)) {
      return false;
    }
    lightBytes += more;
    hold(() -> services.lightBytes().release(site, more));
    return true;
  }

  /** Counts memory that outlasts an attempt, and so its permit, until the statement ends. */
  public void holdBuffer(long bytes) {
    if (limits.get(Limit.BUILT) == Long.MAX_VALUE) {
      return;
    }
    Stored site = Objects.requireNonNullElse(client.site(), Stored.ROOT);
    if (!services.buffers().acquire(site, bytes, bytes <= FREE_BUFFER_BYTES)) {
      throw Fault.LIMIT.of(
          "Over the limit on memory for requests and answers in transit (setting limit.buffers); try again shortly.");
    }
    hold(() -> services.buffers().release(site, bytes));
  }

  /**
   * Takes one of the few permits to use much memory, until the statement ends. An attempt that
   * holds the write lock must not wait for one, so it starts again.
   */
  public void acquireHeavyPermit(boolean mayWait) {
    if (heavyPermit != null || limits.get(Limit.BUILT) == Long.MAX_VALUE) {
      return;
    }
    endTurn();
    long millis = mayWait ? Math.min(2 * FairPermits.RECALL_MILLIS, remainingMillis()) : 0;
    FairPermits.Permit permit = services.heavy().acquire(requester(), millis);
    if (permit == null) {
      throw mayWait ? tooManyHeavy() : new RestartStatement(RestartStatement.Need.HEAVY);
    }
    heavyPermit = permit;
    hold(this::releaseHeavyPermit);
  }

  /** Fails if the statement must leave its permit to one that has had less than its share. */
  void requireHeavyPermitKept() {
    if (heavyPermit != null && heavyPermit.isRecalled()) {
      throw tooManyHeavy();
    }
  }

  /** A grant's range takes this failure as false, so the answer may still succeed, with less. */
  private FrogException tooManyHeavy() {
    if (observation != null) {
      observation.use(Observation.Input.LOAD);
    }
    return Fault.LIMIT.of(
        "Over the limit on large requests at one time (setting limit.heavy); try again shortly.");
  }

  @Override
  public void close() {
    if (resources != null) {
      resources.forEach(Resource::release);
      resources = null;
    }
  }
}
