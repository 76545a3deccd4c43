package org.froglingo.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.source.PageParser;
import org.froglingo.page.escape.HtmlContext;
import org.froglingo.page.escape.MarkupDialect;
import org.froglingo.syntax.Expr;

/**
 * A page after parsing. If its first block holds only variables, as in {@code <frog>$a, $b</frog>},
 * they are its parameters, and that block is not among its parts.
 */
record ParsedPage(
    List<Expr.Var> parameters, List<PagePart> parts, MarkupDialect dialect, FileIncluder includes)
    implements PageParser.Parsed {
  /** An empty buffer is not charged, so a page that recurses must not get a large one each time. */
  private static final int SHALLOW_CALLS = 16;

  /** What may precede the block of parameters: space, comments and declarations. */
  private static final Pattern PROLOGUE =
      Pattern.compile("(?:\\s++|<!--(?>.*?-->)|<[!?][^>]*+>)*+", Pattern.DOTALL);

  static ParsedPage of(PageSource source, FileIncluder fileIncluder) {
    List<PagePart> parts =
        new ArrayList<>(PageTreeBuilder.build(source, new PageTokenizer(source).read()));
    String before =
        !parts.isEmpty() && parts.get(0) instanceof PagePart.Verbatim text ? text.text() : "";
    int first = before.isEmpty() ? 0 : 1;
    List<Expr.Var> parameters =
        first < parts.size()
                && parts.get(first) instanceof PagePart.Block block
                && PROLOGUE.matcher(before).matches()
            ? declaredParameters(block.expr())
            : List.of();
    if (!parameters.isEmpty()) {
      parts.remove(first);
      if (before.isBlank()) {
        // An XML declaration must be the first thing in its document.
        parts.subList(0, first).clear();
        if (!parts.isEmpty() && parts.get(0) instanceof PagePart.Verbatim text) {
          parts.set(0, new PagePart.Verbatim(text.text().stripLeading()));
        }
      }
    }
    return new ParsedPage(parameters, parts, source.dialect, fileIncluder);
  }

  private static List<Expr.Var> declaredParameters(Expr block) {
    List<Expr> items = items(block);
    if (!items.stream().allMatch(Expr.Var.class::isInstance)) {
      return List.of();
    }
    List<Expr.Var> variables = items.stream().map(Expr.Var.class::cast).toList();
    Set<String> names = new HashSet<>();
    for (Expr.Var variable : variables) {
      if (!names.add(variable.name())) {
        throw variable.span().error("The argument $" + variable.name() + " is declared twice.");
      }
    }
    return variables;
  }

  static List<Expr> items(Expr block) {
    return block instanceof Expr.Sequence sequence ? sequence.items() : List.of(block);
  }

  @Override
  public List<Expr> expressions() {
    List<Expr> all = new ArrayList<>();
    collect(parts, all);
    return all;
  }

  private static void collect(List<PagePart> parts, List<Expr> all) {
    for (PagePart part : parts) {
      if (part instanceof PagePart.Block block) {
        all.add(block.expr());
      } else if (part instanceof PagePart.Attribute attribute) {
        all.add(attribute.expr());
      } else if (part instanceof PagePart.ControlledElement element) {
        Stream.of(element.loop(), element.condition()).filter(Objects::nonNull).forEach(all::add);
        collect(element.parts(), all);
      }
    }
  }

  @Override
  public PageParser.Template compile(NodeCompiler compiler) {
    StepCompiler stepCompiler = new StepCompiler(compiler, dialect);
    HtmlContext start = stepCompiler.context();
    RenderStep body = stepCompiler.steps(parts);
    AtomicInteger capacity = new AtomicInteger(256);
    return frame -> {
      int guess = capacity.get();
      PageOutput pageOutput =
          new PageOutput(
              frame, start, includes, frame.budget().depth() > SHALLOW_CALLS ? 0 : guess);
      body.run(pageOutput);
      if (pageOutput.capacity() > guess) {
        capacity.set(pageOutput.capacity());
      }
      return pageOutput.result();
    };
  }
}
