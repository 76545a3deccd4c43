package org.froglingo.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.access.Passwords;
import org.froglingo.access.Secrets;
import org.froglingo.term.Fault;
import org.froglingo.term.Limit;
import org.jspecify.annotations.Nullable;

/**
 * The password work of one request. Hashing is slow by design, so it never happens under the
 * writer's lock: an attempt that holds it notes what it needs and is run again.
 */
final class Credentials {
  private record Guess(String account, String password, @Nullable String hash) {}

  private final Request request;
  private final Map<Guess, String> hashes = new HashMap<>();
  private final Map<Guess, Boolean> verdicts = new HashMap<>();
  private final Map<String, String> answers = new HashMap<>();
  private final List<Runnable> pending = new ArrayList<>();

  Credentials(Request request) {
    this.request = request;
  }

  /** Under the lock a missing hash is empty; the attempt goes on, to find all it needs at once. */
  String hash(String account, String password, boolean locked) {
    Guess key = new Guess(account, password, null);
    Runnable work = () -> hashes.computeIfAbsent(key, k -> inTime().hash(password));
    if (!locked) {
      work.run();
    } else if (!hashes.containsKey(key)) {
      pending.add(work);
    }
    return hashes.getOrDefault(key, "");
  }

  boolean matches(String account, String password, @Nullable String hash, boolean locked) {
    Guess guess = new Guess(account, password, hash);
    if (!verdicts.containsKey(guess)) {
      if (locked) {
        // An empty hash is still to be made, and so cannot be checked yet.
        pending.add("".equals(hash) ? () -> {} : () -> check(guess));
        throw new Retry(Retry.Need.HASHES);
      }
      check(guess);
    }
    return verdicts.getOrDefault(guess, false);
  }

  private void check(Guess guess) {
    request.client.beforeLogin(guess.account());
    boolean verdict = inTime().matches(guess.password(), guess.hash());
    request.client.afterLogin(guess.account(), verdict);
    verdicts.put(guess, verdict);
  }

  private Passwords inTime() {
    if (request.remainingMillis() < 0) {
      throw request.limits.exceeded(Limit.MILLIS);
    }
    return request.services.passwords();
  }

  String generated(String account) {
    return answers.computeIfAbsent(account, key -> Secrets.password());
  }

  String ask(String prompt, boolean locked) {
    String answer =
        locked ? answers.get(prompt) : answers.computeIfAbsent(prompt, request.client::askSecret);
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
