package org.froglingo.engine.local;

import java.util.List;

/**
 * How a task ended.
 *
 * @param failure its message, or empty if the task succeeded
 * @param words what the task found, such as completions
 * @param account the absolute name of who is logged in now, or empty for nobody
 * @param stand likewise, the stand
 */
public record Reply(
    String failure, List<String> words, String account, String stand, boolean quit) {
  /** A failure that says nothing of the seat. */
  public static Reply failure(String message) {
    return new Reply(message, List.of(), "", "", false);
  }

  public boolean failed() {
    return !failure.isEmpty();
  }
}
