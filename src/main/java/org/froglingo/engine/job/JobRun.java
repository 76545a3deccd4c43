package org.froglingo.engine.job;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.froglingo.access.EngineEntries;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.engine.Database;
import org.froglingo.eval.Client;
import org.froglingo.eval.outside.DeferredCall;
import org.froglingo.eval.outside.MailJobs;
import org.froglingo.job.CronTimes;
import org.froglingo.job.Job;
import org.froglingo.job.SiteJobs;
import org.froglingo.outbound.mail.MailDelivery;
import org.froglingo.share.Requester;
import org.froglingo.site.SiteOption;
import org.froglingo.site.SiteOptions;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * One try at one job. A call's own transaction checks that the job is unchanged and marks it done,
 * so its writes happen exactly once, whichever servers try. What cannot be rolled back, a message
 * or a fetch, is first claimed: a commit moves the job's time on, so that other servers leave it
 * alone, and so that it runs again if this one dies.
 */
final class JobRun implements Client {
  private static final int MOST_TRIES = 8;
  private static final long FIRST_PAUSE_SECONDS = 10;
  private static final long CLAIM_SECONDS = 600;
  private static final int LONGEST_REASON = 500;

  /** A site with no more jobs than this keeps their failures even if it has no room. */
  private static final int FEW_JOBS = 100;

  private final Database database;
  private final MailDelivery mail;
  private final BooleanSupplier isStopped;
  private final Job found;

  /** The job as this run last saw or left it. */
  private Job job;

  JobRun(Database database, MailDelivery mail, BooleanSupplier isStopped, Job job) {
    this.database = database;
    this.mail = mail;
    this.isStopped = isStopped;
    this.found = job;
    this.job = job;
  }

  /** Runs the job and stores the outcome. It throws only if that cannot be stored. */
  void run() {
    try {
      if (job.work() instanceof Code code) {
        call(code);
      } else {
        send();
      }
    } catch (FrogException failure) {
      if (failure.fault() == Fault.STORE) {
        throw failure;
      }
      fail(failure.reason());
    } catch (RuntimeException | LinkageError e) {
      fail("Internal error: " + e.getClass().getName() + ".");
    }
  }

  private void call(Code code) {
    database
        .remoteSession(code.author(), code.place())
        .transact(
            this,
            frame -> {
              SiteJobs jobs = new SiteJobs(EngineEntries.of(frame.view), job.site());
              if (!isFree(frame.execution.snapshot())) {
                return false;
              }
              DeferredCall.run(frame, job, code);
              frame.execution.requireWriter();
              Long next = nextTime(frame.execution.snapshot());
              Job current = jobs.get(job.id()); // The call may have changed its own schedule.
              if (current != null && next != null) {
                jobs.replace(current, current.with(next, 0, ""));
              } else if (current != null) {
                jobs.remove(current);
              }
              return true;
            });
  }

  private void send() {
    claim();
    mail.deliver(
        MailJobs.read(database.snapshot(), job),
        database.services().outside().sender(job.site()).orElse(null));
    write(
        jobs -> {
          Job current = jobs.get(job.id());
          if (current != null) {
            jobs.remove(current);
          }
        });
  }

  private boolean isFree(Snapshot snapshot) {
    return job.equals(SiteJobs.of(snapshot, job.site()).get(job.id()))
        && snapshot.community().isActive(job.site());
  }

  private void claim() {
    if (!job.equals(found)) {
      return;
    } else if (job.tries() >= MOST_TRIES) {
      throw Fault.LIMIT.of("The server stopped during each of its last tries.");
    } else if (!change(job.with(now() + CLAIM_SECONDS, job.tries() + 1, job.reason()))) {
      throw Fault.LIMIT.of("The job has been taken by another server, or cancelled.");
    }
  }

  private void fail(String reason) {
    if (isStopped()) {
      // The server is shutting down, which is not the job's fault.
      if (!job.equals(found)) {
        change(found);
      }
      return;
    }
    int tries = Math.max(0, found.tries()) + 1;
    Long due =
        tries < MOST_TRIES
            ? Long.valueOf(now() + (FIRST_PAUSE_SECONDS << (2 * (tries - 1))))
            : null;
    Long next = nextTimeOrNone();
    if (next != null && (due == null || next <= due)) {
      due = next;
      tries = 0;
    }
    String cut =
        reason
            .codePoints()
            .limit(LONGEST_REASON)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    Job failed = job.with(due, tries, cut.isEmpty() ? "Failed." : cut);
    if (!hasRoomFor(failed)) {
      change(job.with(next != null ? next : now() + CLAIM_SECONDS, found.tries(), found.reason()));
    } else if (change(failed)) {
      // The reason stays out of the log: an author's own words may hold anything.
      database
          .log()
          .file("frog.log")
          .write(
              "Job %d of %s failed%s; frog jobs gives the reason."
                  .formatted(job.id(), job.site(), due == null ? " for good" : ""));
    }
  }

  /** The reasons of many jobs could otherwise take the room that is left for other sites. */
  private boolean hasRoomFor(Job failed) {
    Snapshot snapshot = database.snapshot();
    Transaction trial = new Transaction(snapshot);
    SiteJobs jobs = new SiteJobs(EngineEntries.of(trial), job.site());
    if (jobs.size() <= FEW_JOBS || !job.equals(jobs.get(job.id()))) {
      return true;
    }
    // At its old time, since a place in the queue must not keep a try from being counted.
    jobs.replace(job, job.with(job.due(), failed.tries(), failed.reason()));
    try {
      database.storage().admit(snapshot, trial.snapshot(), job.site());
      return true;
    } catch (FrogException refusal) {
      return false;
    }
  }

  private @Nullable Long nextTimeOrNone() {
    try {
      return nextTime(database.snapshot());
    } catch (FrogException e) {
      return null; // A restored archive may hold any text as a schedule.
    }
  }

  /** Counted from now, so that the times missed while no server ran make one run. */
  private @Nullable Long nextTime(Snapshot snapshot) {
    String cron = job.cron();
    return cron == null
        ? null
        : CronTimes.parse(cron)
            .nextAfter(
                now(),
                SiteOptions.of(snapshot, job.site())
                    .get(SiteOption.ZONE)
                    .orElseGet(database.store()::zone));
  }

  /** Stores a change, unless somebody else has changed the job. No quota can refuse it. */
  private boolean change(Job changed) {
    AtomicBoolean done = new AtomicBoolean();
    write(
        jobs -> {
          done.set(job.equals(jobs.get(job.id())));
          if (done.get()) {
            jobs.replace(job, changed);
          }
        });
    if (done.get()) {
      job = changed;
    }
    return done.get();
  }

  private void write(Consumer<SiteJobs> work) {
    database
        .store()
        .write(
            snapshot -> {
              Transaction transaction = new Transaction(snapshot);
              work.accept(new SiteJobs(EngineEntries.of(transaction), job.site()));
              return transaction.snapshot();
            },
            requester(),
            Long.MAX_VALUE);
  }

  private long now() {
    return database.clock().instant().getEpochSecond();
  }

  @Override
  public Stored site() {
    return job.site();
  }

  /** All of a site's jobs share the write lock with its visitors as one network does. */
  @Override
  public Requester requester() {
    return Requester.of(job.site(), "jobs", job.site());
  }

  @Override
  public void beforeFetch() {
    claim();
  }

  @Override
  public boolean holdsServerThread() {
    return false;
  }

  @Override
  public boolean isStopped() {
    return isStopped.getAsBoolean();
  }
}
