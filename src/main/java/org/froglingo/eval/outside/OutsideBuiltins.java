package org.froglingo.eval.outside;

import java.util.List;
import org.froglingo.access.EngineEntries;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.builtin.Builtin;
import org.froglingo.eval.builtin.BuiltinArguments;
import org.froglingo.eval.builtin.BuiltinGroup;
import org.froglingo.eval.builtin.BuiltinTable;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.job.CronTimes;
import org.froglingo.job.Job;
import org.froglingo.job.SiteJobs;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Code;
import org.froglingo.term.Limit;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * The built-ins for jobs, mail, outside calls and secrets. Each must be written with its arguments,
 * so that a stranger's service cannot return one for its caller to apply unawares.
 */
public final class OutsideBuiltins implements BuiltinGroup {
  /** A hundred years. */
  private static final long LONGEST_DELAY = 36_525L * 86_400;

  @Override
  public void declare(BuiltinTable table) {
    table.form(
        "later SECONDS CALL", "runs CALL once, that many seconds from now", OutsideBuiltins::later);
    table.form(
        "every CRON TERM", "runs TERM at times such as \"30 2 * * *\"", OutsideBuiltins::every);
    table.form(
        "mail RECORD",
        "sends a message: to, subject, text, html, reply_to",
        ofValues("mail", MailJobs::add));
    table.form(
        "fetch RECORD",
        "the answer of another server: url, method, headers, body",
        ofValues("fetch", FetchCall::run));
    table.form(
        "secret NAME",
        "one of the site's secrets, such as an API key, or null",
        ofValues("secret", OutsideBuiltins::secret));
  }

  static Builtin.Form ofValues(String name, BuiltinTable.Implementation body) {
    return (compiler, arguments) -> {
      List<Node> nodes = compiler.arguments(arguments);
      return Node.computing(frame -> body.apply(new BuiltinArguments(name, frame, nodes)));
    };
  }

  private static Node later(NodeCompiler compiler, List<Expr> arguments) {
    List<Node> delay = compiler.arguments(arguments.subList(0, 1));
    DeferredCall call = new DeferredCall(compiler, arguments.get(1));
    return Node.computing(
        frame -> {
          Stored site = SiteCodeCheck.siteFor(frame, "later");
          BuiltinArguments in = new BuiltinArguments("later", frame, delay);
          Term given = in.term(0);
          if (!(given instanceof Numeric seconds)
              || Math.abs(seconds.decimal().doubleValue()) > LONGEST_DELAY) {
            throw in.wrongArgument("a number of seconds, up to a hundred years", given);
          }
          long due =
              frame.execution.context.now()
                  + Math.max(0, (long) Math.ceil(seconds.decimal().doubleValue()));
          DeferredCall.Prepared prepared = call.prepare(frame);
          SiteJobs jobs = withRoomForOne(frame, site);
          JobArguments.write(
              frame, jobs, jobs.add(prepared.code(), null, due), prepared.arguments());
          return Special.VOID;
        });
  }

  private static Node every(NodeCompiler compiler, List<Expr> arguments) {
    List<Node> cron = compiler.arguments(arguments.subList(0, 1));
    Expr term = arguments.get(1);
    return Node.computing(
        frame -> {
          Stored site = SiteCodeCheck.siteFor(frame, "every");
          CronTimes times = CronTimes.parse(new BuiltinArguments("every", frame, cron).text(0));
          frame.budget().stepMany(CronTimes.STEPS_TO_SEARCH);
          long due = times.nextAfter(frame.execution.context.now(), frame.at(site).zone());
          frame.editor();
          String source = term.span().text();
          frame.budget().countBytes(source.length());
          Code code = DeferredCall.checkedCode(frame, source, term, List.of());
          SiteJobs jobs = new SiteJobs(EngineEntries.of(frame.view), site);
          Job old = jobs.schedule(SiteJobs.scheduleKey(times.toString(), code.source()));
          if (old == null) {
            withRoomForOne(frame, site).add(code, times.toString(), due);
          } else {
            // It keeps its time, so that deploying again does not lose a run that was missed.
            jobs.replace(
                old,
                new Job(site, old.id(), code, old.cron(), old.due(), old.tries(), old.reason()));
          }
          return Special.VOID;
        });
  }

  /** The site's jobs, for adding one. */
  static SiteJobs withRoomForOne(Frame frame, Stored site) {
    frame.editor();
    SiteJobs jobs = new SiteJobs(EngineEntries.of(frame.view), site);
    frame.budget().require(Limit.JOBS, jobs.size() + 1L);
    return jobs;
  }

  private static Value secret(BuiltinArguments in) {
    Stored site = SiteCodeCheck.siteFor(in.frame(), "secret");
    return in.frame()
        .execution
        .context
        .outside()
        .secret(site, in.text(0))
        .<Value>map(Text::new)
        .orElse(Special.NULL);
  }
}
