package org.froglingo.eval.library;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Values;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * A compiled regular expression. RE2/J matches in time that is the length of the text times the
 * size of the program, and never backtracks.
 */
final class Regex {
  private static final int MOST_KEPT = 16;

  /** A pattern keeps the memory of its last match. */
  private static final int MOST_KEPT_BYTES = 1 << 20;

  private static final int STEPS_PER_INSTRUCTION = 8;
  private static final int BYTES_PER_INSTRUCTION = 128;

  /** Those that a statement has compiled, since a select asks for one in each row. */
  private static final class CompiledRegexes implements Execution.Memo {
    final Map<String, Regex> bySource = new HashMap<>();
  }

  private final Pattern pattern;

  private Regex(Pattern pattern) {
    this.pattern = pattern;
  }

  static Regex of(Frame frame, String source) {
    Map<String, Regex> known =
        frame.execution.memo(Regex.class, CompiledRegexes.class, CompiledRegexes::new).bySource;
    if (!known.containsKey(source)
        && (known.size() > MOST_KEPT
            || known.values().stream().mapToLong(Regex::matchBytes).sum() > MOST_KEPT_BYTES)) {
      known.clear();
    }
    return known.computeIfAbsent(source, unused -> compile(frame.budget(), source));
  }

  private static Regex compile(Budget budget, String source) {
    RegexSize size = RegexSize.of(source);
    budget.stepMany(STEPS_PER_INSTRUCTION * size.instructions() + size.classSteps());
    budget.reserveBytes(BYTES_PER_INSTRUCTION * size.instructions());
    try {
      return new Regex(Pattern.compile(source));
    } catch (PatternSyntaxException e) {
      throw Fault.FAILED.of(
          "%s is not a regular expression: %s."
              .formatted(Values.brief(new Text(source)), e.getDescription()));
    }
  }

  boolean occursIn(Budget budget, String text) {
    return matcher(budget, text).find();
  }

  /** The groups of the first match; the whole match if there are no groups. Null for no match. */
  Value groups(Frame frame, String text) {
    Matcher match = matcher(frame.budget(), text);
    if (!match.find()) {
      return Special.NULL;
    }
    List<Value> groups = new ArrayList<>();
    for (int i = Math.min(1, match.groupCount()); i <= match.groupCount(); i++) {
      groups.add(
          match.start(i) < 0
              ? Special.NULL
              : frame.budget().countedText(text.substring(match.start(i), match.end(i))));
    }
    return Compounds.list(frame, groups);
  }

  /** At worst each instruction has a thread, and each thread a copy of where the groups are. */
  private long matchBytes() {
    return pattern.programSize() * (64 + 16L * pattern.groupCount());
  }

  private Matcher matcher(Budget budget, String text) {
    long bytes = matchBytes();
    budget.reserveBytes(bytes);
    return pattern.matcher(new ChargedText(budget, text, bytes / 256));
  }

  /** A text that charges for each character read, so that a long match can be stopped. */
  private record ChargedText(Budget budget, String text, long steps) implements CharSequence {
    @Override
    public char charAt(int index) {
      budget.stepMany(steps);
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
