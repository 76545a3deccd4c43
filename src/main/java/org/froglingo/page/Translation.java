package org.froglingo.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Node;
import org.froglingo.eval.query.Loop;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Span;
import org.froglingo.term.FrogException;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * Turns pieces into steps. It follows the context through all markup that is known by now, so that
 * a value in an unsafe place is refused before the page is stored, and rendering need not read that
 * markup again.
 */
final class Translation {
  /** The stack that a step takes, in levels of expression. */
  private static final int WEIGHT = 6;

  private final Compiler compiler;

  /** Equal contexts are one object, which rendering compares fastest. */
  private final Map<Context, Context> contexts = new HashMap<>();

  private Context context;

  Translation(Compiler compiler, Dialect dialect) {
    this.compiler = compiler;
    this.context = Context.start(dialect);
    contexts.put(context, context);
  }

  Context context() {
    return context;
  }

  Step steps(List<Piece> pieces) {
    compiler.deepen(WEIGHT);
    List<Step> steps = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Verbatim verbatim) {
        steps.add(verbatim(verbatim.text()));
      } else if (piece instanceof Piece.Block block) {
        block(block.expr(), steps);
      } else if (piece instanceof Piece.Attribute attribute) {
        Step step = new AttributeStep(attribute, context, compiler);
        steps.add(located(attribute.expr(), step));
      } else {
        steps.add(element((Piece.Element) piece));
      }
    }
    compiler.deepen(-WEIGHT);
    Step[] all = steps.toArray(Step[]::new);
    return out -> {
      for (int i = 0; i < all.length && !out.isRedirected(); i++) {
        all[i].run(out);
      }
    };
  }

  private Step verbatim(String text) {
    Context before = context;
    Context after = follow(text);
    return out -> out.markup(text, before, after);
  }

  private Context follow(String markup) {
    context = contexts.computeIfAbsent(context.after(markup), known -> known);
    return context;
  }

  /** Each item is written before the next is evaluated, so that a redirect ends the page. */
  private void block(Expr block, List<Step> steps) {
    for (Expr item : Page.items(block)) {
      if (item instanceof Expr.Literal literal && literal.value() instanceof Text text) {
        steps.add(verbatim(text.value()));
        continue;
      }
      boolean encoded = isUrlEncoded(item);
      check(item);
      Node node = item instanceof Expr.Select ? compiler.block(item) : compiler.compile(item);
      boolean bare = item instanceof Expr.Var;
      steps.add(
          located(
              item,
              out -> {
                Value value = out.evaluate(node);
                if (encoded && value instanceof Text text) {
                  out.markup(text.value());
                } else {
                  out.value(bare ? Rendering.orMessage(value) : value);
                }
              }));
    }
  }

  /** The place would encode the value again. */
  private boolean isUrlEncoded(Expr item) {
    return context.inner() instanceof Url && calls(compiler, item, "urlencode");
  }

  private void check(Expr item) {
    if (item instanceof Expr.Literal literal && literal.value() instanceof Text text) {
      follow(text.value());
    } else if (item instanceof Expr.Select select && select.mode() == Expr.Select.Mode.SELECT) {
      for (Expr column : select.columns()) {
        if (isUrlEncoded(column) && column instanceof Expr.Apply call) {
          throw call.span().error("A column in a URL is encoded by itself; leave out urlencode.");
        }
        check(column);
      }
      select.summary().forEach(this::check);
    } else if (!calls(compiler, item, "raw")) {
      String refusal = context.refusal();
      if (refusal != null) {
        throw item.span().error(refusal);
      } else if (!context.isSteady()) {
        follow(context.escape("0", false));
      }
    }
  }

  static boolean calls(Compiler compiler, Expr expr, String builtin) {
    return expr instanceof Expr.Apply apply && compiler.isBuiltin(apply.head(), builtin);
  }

  private Step element(Piece.Element element) {
    Expr range = element.loop();
    if (range == null) {
      return conditional(element);
    }
    Loop loop = Loop.open(compiler, range);
    Step body = conditional(element);
    loop.close(compiler);
    return located(range, out -> loop.forEach(out.frame, () -> body.run(out)));
  }

  private Step conditional(Piece.Element element) {
    if (element.condition() == null) {
      return steps(element.pieces());
    }
    Node condition = compiler.compile(element.condition());
    Step body = steps(element.pieces());
    return out -> {
      if (out.frame.holds(condition)) {
        body.run(out);
      }
    };
  }

  private static Step located(Expr expr, Step step) {
    Span span = expr.span();
    return out -> {
      try {
        step.run(out);
      } catch (FrogException failure) {
        throw failure.at(span.position());
      }
    };
  }
}
