package org.froglingo.engine.job;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.froglingo.access.EngineEntries;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.engine.Database;
import org.froglingo.eval.outside.MailJobs;
import org.froglingo.job.Job;
import org.froglingo.job.SiteJobs;
import org.froglingo.outbound.mail.MailMessage;
import org.froglingo.share.Requester;
import org.froglingo.site.SiteOption;
import org.froglingo.site.SiteOptions;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;

/** Shows a site's jobs to people, and retries or cancels them. The caller checks the right to. */
public record JobList(Database database, Stored site) {
  private static final int LONGEST_TEXT = 200;

  /** Other sites write between the commits. */
  private static final int JOBS_A_COMMIT = 250;

  /**
   * One job, in words of one line each.
   *
   * @param state waiting, retrying, failed or suspended
   * @param due empty for one that has failed
   */
  public record Line(long id, String state, String due, int tries, String what, String reason) {}

  public int size() {
    return SiteJobs.of(database.snapshot(), site).size();
  }

  /**
   * The first so many: those with a failure, then the others, each in the order of their numbers.
   */
  public List<Line> lines(long most) {
    Snapshot snapshot = database.snapshot();
    SiteJobs jobs = SiteJobs.of(snapshot, site);
    ZoneId zone =
        SiteOptions.of(snapshot, site).get(SiteOption.ZONE).orElseGet(database.store()::zone);
    DateTimeFormatter time = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(zone);
    return Stream.concat(
            jobs.all().filter(job -> !job.reason().isEmpty()),
            jobs.all().filter(job -> job.reason().isEmpty()))
        .limit(most)
        .map(
            job ->
                new Line(
                    job.id(),
                    state(snapshot, job),
                    job.due() == null ? "" : time.format(Instant.ofEpochSecond(job.due())),
                    job.tries(),
                    oneLine(cut(describe(snapshot, job))),
                    oneLine(job.reason())))
        .toList();
  }

  private String state(Snapshot snapshot, Job job) {
    if (job.isFailed()) {
      return "failed";
    }
    return !snapshot.community().isActive(site)
        ? "suspended"
        : job.reason().isEmpty() ? "waiting" : "retrying";
  }

  /** A call's arguments and a message's body are left out, since they may hold secrets. */
  private static String describe(Snapshot snapshot, Job job) {
    if (job.work() instanceof Code code) {
      return job.cron() == null
          ? code.source().replaceAll("\\(\\$argx*\\d+\\)", "...")
          : "every " + SiteJobs.scheduleKey(job.cron(), code.source());
    }
    try {
      MailMessage message = MailJobs.read(snapshot, job);
      return "mail to " + message.to() + ": " + message.subject();
    } catch (FrogException malformed) {
      return "mail";
    }
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) > LONGEST_TEXT
        ? text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "..."
        : text;
  }

  /** A visitor's text must not reach a terminal as control codes. */
  private static String oneLine(String text) {
    return text.replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ");
  }

  /** Makes the chosen jobs due now, with all their tries again. Returns how many there were. */
  public int retry(Function<SiteJobs, Stream<Job>> chosen) {
    long now = database.clock().instant().getEpochSecond();
    return change(chosen, (jobs, job) -> jobs.replace(job, job.with(now, 0, "")));
  }

  public int cancel(Function<SiteJobs, Stream<Job>> chosen) {
    return change(chosen, SiteJobs::remove);
  }

  /**
   * Chooses jobs by a number, or by one of the words failed, mail and all; all leaves out
   * schedules.
   */
  public static Function<SiteJobs, Stream<Job>> choice(String word) {
    return jobs ->
        switch (word) {
          case "failed" -> jobs.all().filter(Job::isFailed);
          case "mail" -> jobs.all().filter(job -> job.lane() == Job.Lane.MAIL);
          case "all" -> jobs.all().filter(job -> job.cron() == null);
          default -> {
            Job job = word.matches("\\d{1,18}") ? jobs.get(Long.parseLong(word)) : null;
            if (job == null) {
              throw Fault.NOT_FOUND.of(
                  "There is no job " + Notation.quote(word, '"') + "; it may have run by now.");
            }
            yield Stream.of(job);
          }
        };
  }

  private int change(Function<SiteJobs, Stream<Job>> chosen, BiConsumer<SiteJobs, Job> work) {
    List<Long> ids = chosen.apply(SiteJobs.of(database.snapshot(), site)).map(Job::id).toList();
    int count = 0;
    for (int from = 0; from < ids.size(); from += JOBS_A_COMMIT) {
      count += commit(ids.subList(from, Math.min(ids.size(), from + JOBS_A_COMMIT)), work);
    }
    return count;
  }

  private int commit(List<Long> ids, BiConsumer<SiteJobs, Job> work) {
    AtomicInteger count = new AtomicInteger();
    database
        .store()
        .write(
            snapshot -> {
              Transaction transaction = new Transaction(snapshot);
              SiteJobs jobs = new SiteJobs(EngineEntries.of(transaction), site);
              List<Job> all = ids.stream().map(jobs::get).filter(Objects::nonNull).toList();
              all.forEach(job -> work.accept(jobs, job));
              count.set(all.size());
              return transaction.snapshot();
            },
            Requester.of(site, "jobs", site),
            Long.MAX_VALUE);
    return count.get();
  }
}
