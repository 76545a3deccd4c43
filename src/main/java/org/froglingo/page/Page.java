package org.froglingo.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Pages;
import org.froglingo.syntax.Expr;

/** A parsed page: the arguments that it declares, and the rest. */
record Page(List<Expr.Var> parameters, List<Piece> pieces, Dialect dialect, Includes includes)
    implements Pages.Parsed {
  /** What may stand before the block that declares the arguments. */
  private static final Pattern PROLOGUE =
      Pattern.compile("(?:\\s++|<!--(?>.*?-->)|<[!?][^>]*+>)*+", Pattern.DOTALL);

  static Page of(PageSource source, Includes includes) {
    List<Piece> pieces = new ArrayList<>(Nesting.of(source, new Tokenizer(source).read()));
    String before =
        !pieces.isEmpty() && pieces.get(0) instanceof Piece.Verbatim text ? text.text() : "";
    int first = before.isEmpty() ? 0 : 1;
    List<Expr.Var> parameters =
        first < pieces.size()
                && pieces.get(first) instanceof Piece.Block block
                && PROLOGUE.matcher(before).matches()
            ? declared(block.expr())
            : List.of();
    if (!parameters.isEmpty()) {
      pieces.remove(first);
      if (before.isBlank()) {
        // An XML declaration must be the first thing in its document.
        pieces.subList(0, first).clear();
        if (!pieces.isEmpty() && pieces.get(0) instanceof Piece.Verbatim text) {
          pieces.set(0, new Piece.Verbatim(text.text().stripLeading()));
        }
      }
    }
    return new Page(parameters, pieces, source.dialect, includes);
  }

  private static List<Expr.Var> declared(Expr block) {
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
    collect(pieces, all);
    return all;
  }

  private static void collect(List<Piece> pieces, List<Expr> all) {
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Block block) {
        all.add(block.expr());
      } else if (piece instanceof Piece.Attribute attribute) {
        all.add(attribute.expr());
      } else if (piece instanceof Piece.Element element) {
        Stream.of(element.loop(), element.condition()).filter(Objects::nonNull).forEach(all::add);
        collect(element.pieces(), all);
      }
    }
  }

  @Override
  public Pages.Template compile(Compiler compiler) {
    Translation translation = new Translation(compiler, dialect);
    Context start = translation.context();
    Step body = translation.steps(pieces);
    AtomicInteger capacity = new AtomicInteger(256);
    return frame -> {
      int guess = capacity.get();
      Rendering rendering = new Rendering(frame, start, includes, guess);
      body.run(rendering);
      if (rendering.capacity() > guess) {
        capacity.set(rendering.capacity());
      }
      return rendering.result();
    };
  }
}
