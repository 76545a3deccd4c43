package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.access.Grant;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Code;
import org.froglingo.term.FrogException;
import org.froglingo.term.Origin;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.cost.Allowance;

/**
 * Runs rules, ranges and pages with their author's rights, and compiles them at first use. A call
 * to another author's code goes through {@link ServiceCall}.
 */
public final class RuleCalls {
  private RuleCalls() {}

  static Value run(Frame frame, Stored term, Code code, List<Value> bound) {
    if (frame.execution.calls.keysOnly() && code.form() != Code.Form.PLAIN) {
      return Special.NULL;
    }
    return call(
        frame, term, code.author(), code.place(), compiled(frame, term, code, false), bound);
  }

  /** Runs a rule of one argument, without making a list for it. */
  static Value run(Frame frame, Stored term, Code code, Value argument) {
    CompiledCode compiledCode = compiled(frame, term, code, false);
    Value[] slots = new Value[compiledCode.slots()];
    slots[0] = argument;
    return call(frame, term, code.author(), code.place(), compiledCode, slots, 1);
  }

  /** Runs a rule of several arguments, without joining the last to the others. */
  static Value run(Frame frame, Stored term, Code code, List<Value> earlier, Value last) {
    CompiledCode compiledCode = compiled(frame, term, code, false);
    Value[] slots = new Value[compiledCode.slots()];
    int count = earlier.size();
    for (int i = 0; i < count; i++) {
      slots[i] = earlier.get(i);
    }
    slots[count] = last;
    return call(frame, term, code.author(), code.place(), compiledCode, slots, count + 1);
  }

  /** Whether the last of the bound values is in the range of a variable case. */
  static boolean inRange(Frame frame, Stored term, Code range, List<Value> bound) {
    CompiledCode compiledCode = compiled(frame, term, range, true);
    List<Value> values = bound;
    if (bound.get(bound.size() - 1) instanceof UntrustedValue untrustedValue) {
      values = new ArrayList<>(bound);
      values.set(bound.size() - 1, untrustedValue.forRange());
    }
    return call(frame, term, range.author(), range.place(), compiledCode, values) == Special.TRUE;
  }

  /** Whether the range of a grant includes an account. */
  static boolean admits(
      Execution execution, Grant.Range range, Stored account, Allowance allowance) {
    Code code = range.condition();
    Frame frame = execution.frameAs(new SessionState(code.author(), code.place()));
    ServiceWrite serviceWrite = execution.calls.serviceWrite();
    boolean keysOnly = execution.calls.keysOnly();
    // A failure that the range catches may quote its author's data.
    FrogException readersFailure = execution.calls.caughtFailure();
    execution.calls.setCaughtFailure(null);
    execution.calls.setServiceWrite(null);
    execution.calls.setKeysOnly(false);
    try {
      return execution.budget.runWithin(
          allowance,
          () -> {
            CompiledCode compiledCode =
                code.compiled() instanceof CompiledCode known
                    ? known
                    : compile(frame, code, List.of(range.variable()), true);
            return call(
                    frame,
                    code.place(),
                    code.author(),
                    code.place(),
                    compiledCode,
                    List.of(account))
                == Special.TRUE;
          });
    } finally {
      execution.calls.setServiceWrite(serviceWrite);
      execution.calls.setKeysOnly(keysOnly);
      execution.calls.setCaughtFailure(readersFailure);
    }
  }

  /** Runs compiled code as the rule of a term. The caller has checked the right to call it. */
  public static Value call(
      Frame frame,
      Stored term,
      Stored author,
      Stored place,
      CompiledCode compiledCode,
      List<Value> bound) {
    Value[] slots = new Value[compiledCode.slots()];
    for (int i = 0; i < bound.size(); i++) {
      slots[i] = bound.get(i);
    }
    return call(frame, term, author, place, compiledCode, slots, bound.size());
  }

  private static Value call(
      Frame frame,
      Stored term,
      Stored author,
      Stored place,
      CompiledCode compiledCode,
      Value[] slots,
      int arguments) {
    Execution execution = frame.execution;
    execution.calls.countCall();
    execution.budget.enter(compiledCode.weight());
    boolean entersStrangersCode =
        execution.budget.strangerDepth() > 0
            && !execution.budget.inStrangersCode()
            && !frame.view.account().within(author);
    if (entersStrangersCode) {
      execution.budget.allowances().setInStrangersCode(true);
    }

    Value value;
    try {
      if (author.equals(frame.view.account())) {
        frame.requireNoServiceWrite();
        value = compiledCode.body().eval(frame.call(term, frame.view, place, false, slots));
      } else {
        value = new ServiceCall(frame, term, author).run(place, compiledCode, slots, arguments);
      }
    } catch (FrogException failure) {
      throw FailureMessages.leaving(frame, new Origin(term, author), failure);
    } finally {
      if (entersStrangersCode) {
        execution.budget.allowances().setInStrangersCode(false);
      }
    }
    execution.budget.leave(compiledCode.weight());
    return value;
  }

  private static CompiledCode compiled(Frame frame, Stored term, Code code, boolean isRange) {
    return code.compiled() instanceof CompiledCode known
        ? known
        : compile(frame, code, term.variables(), isRange);
  }

  /** Compiles and caches a rule, or a range, which is a condition. */
  private static CompiledCode compile(
      Frame frame, Code code, List<String> parameters, boolean isRange) {
    CodeCompiler compiler = frame.compiler();
    return compiler.cached(
        frame,
        code,
        () -> {
          Expr body = Parser.ruleBody(Source.of(code.source()), frame.budget().limits());
          return compiler.rule(frame, code, body, parameters, isRange);
        });
  }
}
