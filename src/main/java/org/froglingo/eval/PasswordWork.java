package org.froglingo.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.access.Secrets;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.access.password.PasswordHasher;
import org.froglingo.eval.attempt.RestartStatement;
import org.froglingo.term.Fault;
import org.froglingo.term.Limit;
import org.jspecify.annotations.Nullable;

/**
 * Hashes and checks passwords for one statement, and remembers the results across its attempts.
 * Hashing is slow by design, so it never happens under the write lock. An attempt that holds the
 * lock notes what it needs; the engine then releases the lock, computes that, and runs the
 * statement again.
 */
public final class PasswordWork {
  private record NewPassword(String account, String password) {}

  private record PasswordCheck(LoginTarget target, String password, @Nullable String hash) {}

  private final StatementContext context;
  private final Map<NewPassword, String> hashes = new HashMap<>();
  private final Map<PasswordCheck, Boolean> matches = new HashMap<>();
  private final Map<String, String> answers = new HashMap<>();
  private final List<Runnable> pending = new ArrayList<>();

  PasswordWork(StatementContext context) {
    this.context = context;
  }

  /**
   * The hash of a new password. Under the lock, one that is not ready is returned as "", so that
   * the attempt can go on and note all the hashes that it needs. That attempt is discarded.
   */
  public String hash(String account, String password, boolean locked) {
    NewPassword key = new NewPassword(account, password);
    Runnable work = () -> hashes.computeIfAbsent(key, k -> hasherIfTimeLeft().hash(password));
    if (!locked) {
      work.run();
    } else if (!hashes.containsKey(key)) {
      pending.add(work);
    }
    return hashes.getOrDefault(key, "");
  }

  public boolean matches(
      LoginTarget target, String password, @Nullable String hash, boolean locked) {
    PasswordCheck check = new PasswordCheck(target, password, hash);
    if (!matches.containsKey(check)) {
      if (locked) {
        // An empty hash is still to be made, and so cannot be checked yet.
        pending.add("".equals(hash) ? () -> {} : () -> check(check));
        throw new RestartStatement(RestartStatement.Need.HASHES);
      }
      check(check);
    }
    return matches.getOrDefault(check, false);
  }

  private void check(PasswordCheck check) {
    context.client.beforeLogin(check.target());
    boolean verdict = hasherIfTimeLeft().matches(check.password(), check.hash());
    context.client.afterLogin(check.target(), verdict);
    matches.put(check, verdict);
  }

  private PasswordHasher hasherIfTimeLeft() {
    if (context.remainingMillis() < 0) {
      throw context.limits.exceeded(Limit.MILLIS);
    }
    context.endTurn();
    return context
        .services
        .passwords()
        .forRequester(context.requester(), context.remainingMillis());
  }

  public String generated(String account) {
    return answers.computeIfAbsent(account, key -> Secrets.password());
  }

  public String ask(String prompt, boolean locked) {
    String answer =
        locked ? answers.get(prompt) : answers.computeIfAbsent(prompt, context.client::askSecret);
    if (answer == null) {
      throw Fault.FAILED.of(
          "There is no terminal to ask on here; write passwd ACCOUNT \"new\" \"old\".");
    }
    return answer;
  }

  boolean hasPending() {
    return !pending.isEmpty();
  }

  void computePending() {
    List<Runnable> work = List.copyOf(pending);
    pending.clear();
    work.forEach(Runnable::run);
  }
}
