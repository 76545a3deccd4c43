package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.froglingo.access.Grant;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Code;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;

/** Runs stored code with its author's rights, compiling it the first time. */
final class Rules {
  private Rules() {}

  static Value run(Frame frame, Stored term, Code code, List<Value> bound) {
    if (frame.execution.keysOnly && code.form() != Code.Form.PLAIN) {
      return Special.NULL;
    }
    return call(
        frame, term, code.author(), code.place(), compiled(frame, term, code, false), bound);
  }

  /** As above, for a case of one argument. */
  static Value run(Frame frame, Stored term, Code code, Value argument) {
    Rule rule = compiled(frame, term, code, false);
    Value[] slots = new Value[rule.slots()];
    slots[0] = argument;
    return call(frame, term, code.author(), code.place(), rule, slots, 1);
  }

  /** Whether the last of the bound values is in the range of a variable case. */
  static boolean inRange(Frame frame, Stored term, Code range, List<Value> bound) {
    Rule rule = compiled(frame, term, range, true);
    List<Value> values = bound;
    if (bound.get(bound.size() - 1) instanceof Handle handle) {
      values = new ArrayList<>(bound);
      values.set(bound.size() - 1, handle.vouch());
    }
    return call(frame, term, range.author(), range.place(), rule, values) == Special.TRUE;
  }

  static boolean admits(Execution execution, Grant.Range range, Stored account) {
    Code code = range.condition();
    Frame frame = execution.frameAs(new Seat(code.author(), code.place()));
    Obligation obligation = execution.obligation;
    boolean keysOnly = execution.keysOnly;
    execution.obligation = null;
    execution.keysOnly = false;
    try {
      Stored site = code.author().ancestor(1);
      boolean atHome =
          account.within(site) || Objects.equals(site, execution.request.client.site());
      return execution.budget.rationed(
          atHome ? null : site,
          () -> {
            Rule rule =
                code.compiled() instanceof Rule known
                    ? known
                    : compile(frame, code, List.of(range.variable()), true);
            return call(frame, code.place(), code.author(), code.place(), rule, List.of(account))
                == Special.TRUE;
          });
    } finally {
      execution.obligation = obligation;
      execution.keysOnly = keysOnly;
    }
  }

  static Value call(
      Frame frame, Stored term, Stored author, Stored place, Rule rule, List<Value> bound) {
    Value[] slots = new Value[rule.slots()];
    for (int i = 0; i < bound.size(); i++) {
      slots[i] = bound.get(i);
    }
    return call(frame, term, author, place, rule, slots, bound.size());
  }

  private static Value call(
      Frame frame,
      Stored term,
      Stored author,
      Stored place,
      Rule rule,
      Value[] slots,
      int arguments) {
    Execution execution = frame.execution;
    execution.calls++;
    execution.budget.enter(rule.weight());
    Value value;
    if (author.equals(frame.view.account())) {
      frame.requireFree();
      value = rule.body().eval(frame.call(term, frame.view, place, false, slots));
    } else {
      value = new Crossing(frame, term, author).run(place, rule, slots, arguments);
    }
    execution.budget.leave(rule.weight());
    return value;
  }

  private static Rule compiled(Frame frame, Stored term, Code code, boolean isRange) {
    return code.compiled() instanceof Rule known
        ? known
        : compile(frame, code, term.variables(), isRange);
  }

  /** Compiles and caches a rule, or a range, which is a condition. */
  private static Rule compile(Frame frame, Code code, List<String> parameters, boolean isRange) {
    Rule rule =
        compile(
            frame,
            code,
            Parser.body(Source.of(code.source()), frame.budget().limits()),
            parameters,
            isRange);
    code.cache(rule);
    return rule;
  }

  static Rule compile(Frame frame, Code code, Expr expr, List<String> parameters, boolean isRange) {
    Compiler compiler = Compiler.forCode(frame, code, parameters);
    Node body = compiler.compile(expr);
    Rule rule = compiler.finish(body);
    return isRange
        ? new Rule(
            Node.computing(inner -> Special.of(inner.holds(body))),
            rule.slots(),
            rule.weight(),
            true)
        : rule;
  }
}
