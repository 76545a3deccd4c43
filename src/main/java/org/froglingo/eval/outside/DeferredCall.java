package org.froglingo.eval.outside;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.access.EngineEntries;
import org.froglingo.eval.CompiledCode;
import org.froglingo.eval.Frame;
import org.froglingo.eval.IdentifierNode;
import org.froglingo.eval.Node;
import org.froglingo.eval.RuleCalls;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.write.SourceNames;
import org.froglingo.graph.Entry;
import org.froglingo.job.Job;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.syntax.Span;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Value;

/**
 * The call that {@code later} is given. It is stored as a rule: its own source, with a variable in
 * place of each part that is worked out now. Those parts are a call's arguments. A command, a
 * sequence or a choice has no arguments that could be evaluated without running it, so there they
 * are the variables and fields.
 */
public final class DeferredCall {
  record Prepared(Code code, Map<String, Value> arguments) {}

  private record Part(Expr expr, Node node, boolean isArgument) {}

  private static final List<String> EVALUATE_WHAT_THEY_NEED =
      List.of("if", "either", "check", "later", "every");

  private final Expr call;
  private final List<Part> parts = new ArrayList<>();

  DeferredCall(NodeCompiler compiler, Expr call) {
    this.call = call;
    if (call instanceof Expr.Apply apply
        && EVALUATE_WHAT_THEY_NEED.stream()
            .noneMatch(word -> compiler.isBuiltin(apply.head(), word))) {
      addVariables(compiler, apply.head());
      for (Expr argument : apply.arguments()) {
        if (!(argument instanceof Expr.Literal)) {
          parts.add(
              new Part(argument, compiler.compile(argument, IdentifierNode.Use.ARGUMENT), true));
        }
      }
    } else {
      addVariables(compiler, call);
    }
    parts.sort(Comparator.comparingInt(part -> part.expr().span().start()));
  }

  private void addVariables(NodeCompiler compiler, Expr expr) {
    if (expr instanceof Expr.Field
        || (expr instanceof Expr.Place place && place.which() == Expr.Place.Which.SIGNATURE)
        || (expr instanceof Expr.Var variable && compiler.isDeclared(variable.name()))) {
      parts.add(new Part(expr, compiler.compile(expr), false));
    } else {
      expr.parts().forEach(part -> addVariables(compiler, part));
    }
  }

  Prepared prepare(Frame frame) {
    String written = call.span().text();
    frame.budget().countBytes(written.length());
    String prefix = "arg";
    while (written.contains("$" + prefix)) {
      frame.budget().stepForSize(written.length());
      prefix += "x";
    }
    StringBuilder source = new StringBuilder();
    Map<String, Value> arguments = new LinkedHashMap<>();
    Frame reading = readingFrame(frame);
    int copied = 0;
    for (Part part : parts) {
      if (!staysAName(reading, part.expr())) {
        String name = prefix + (arguments.size() + 1);
        frame.budget().countIfLarge(3L * name.length());
        Span span = part.expr().span();
        arguments.put(
            name,
            JobArguments.storable(frame, (part.isArgument() ? reading : frame).value(part.node())));
        source
            .append(written, copied, span.start() - call.span().start())
            .append("($")
            .append(name)
            .append(')');
        copied = span.end() - call.span().start();
      }
    }
    String text = source.append(written, copied, written.length()).toString();
    frame.editor();
    return new Prepared(
        checkedCode(frame, text, parse(frame, text), List.copyOf(arguments.keySet())), arguments);
  }

  /** After a home, as in {@code shop remind 1}, names are read in that home. */
  private Frame readingFrame(Frame frame) {
    Frame reading = frame;
    for (Expr word : Expr.Apply.headAndArguments(call)) {
      Entry entry =
          word instanceof Expr.Identifier name
              ? frame.view.identifier(reading.home, name.name())
              : null;
      if (entry == null || !entry.isHome()) {
        break;
      }
      reading = reading.readingIn(entry.term());
    }
    return reading;
  }

  /**
   * A name that has no value, such as a table's, a column's or a page's, is left as it is written.
   */
  private static boolean staysAName(Frame frame, Expr expr) {
    if (!(expr instanceof Expr.Identifier name)) {
      return false;
    }
    Entry entry = frame.view.identifier(frame.home, name.name());
    Assigner value = entry == null ? null : entry.assigner();
    return value == null
        ? entry != null || !frame.compiler().isBuiltin(frame, name.name().text())
        : value instanceof Code code && code.isPage();
  }

  /**
   * Code whose names all exist and which compiles, so that a mistake shows now and not at night.
   */
  static Code checkedCode(Frame frame, String source, Expr term, List<String> parameters) {
    Code code = SourceNames.code(frame, Code.Form.RULE, source, List.of(term), true);
    frame.compiler().rule(frame, code, term, parameters, false);
    return code;
  }

  private static Expr parse(Frame frame, String source) {
    return Parser.ruleBody(Source.of(source), frame.budget().limits());
  }

  /** Runs a stored call, in a frame of its author. */
  public static void run(Frame frame, Job job, Code code) {
    Map<String, Value> arguments =
        JobArguments.read(
            EngineEntries.of(frame.view),
            job,
            term -> frame.execution.snapshot().graph().contains(term));
    CompiledCode compiled =
        frame
            .compiler()
            .rule(frame, code, parse(frame, code.source()), List.copyOf(arguments.keySet()), false);
    Value result =
        RuleCalls.call(
            frame,
            code.place(),
            code.author(),
            code.place(),
            compiled,
            List.copyOf(arguments.values()));
    if (Values.unwrapResult(result) instanceof PageCall page) {
      frame.render(page);
    }
  }
}
