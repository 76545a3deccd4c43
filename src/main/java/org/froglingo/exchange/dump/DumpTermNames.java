package org.froglingo.exchange.dump;

import java.util.List;
import java.util.stream.Stream;
import org.froglingo.access.View;
import org.froglingo.eval.Frame;
import org.froglingo.eval.source.Spellings;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Finds or declares the terms that a dump's directives name. The names are never evaluated, so
 * reading one cannot run a rule or follow a reference.
 */
record DumpTermNames(Frame frame) {
  /** The term, declared with all its parts if it is new. */
  Stored declare(Expr expr) {
    return resolve(expr, frame.place(), true, true);
  }

  /** A term that must be there. */
  Stored find(Expr expr) {
    return resolve(expr, frame.place(), false, false);
  }

  private Stored resolve(Expr expr, Stored home, boolean declares, boolean outermost) {
    View view = frame.view();
    Spelling spelling = Spellings.of(frame, expr);
    Stored account = spelling == null ? null : view.findAccount(home, spelling);
    if (account != null) {
      return account;
    }
    List<Expr> row = Expr.Apply.headAndArguments(expr);
    Stored at =
        row.get(0) instanceof Expr.Place place
            ? place(place)
            : child(home, name(row.get(0)), declares, expr);
    for (Expr part : row.subList(1, row.size())) {
      Key key = view.isHome(at) ? name(part) : key(at, part, declares, outermost);
      at = child(at, key, declares, expr);
    }
    return at;
  }

  private Key key(Stored function, Expr part, boolean declares, boolean outermost) {
    if (part instanceof Expr.Var variable && outermost && variable.range() == null) {
      return new Variable(variable.name());
    } else if (part instanceof Expr.Literal
        || (part instanceof Expr.Identifier && typeOf(part) != null)) {
      return constant(part);
    } else if (part instanceof Expr.Identifier identifier
        && declares
        && !identifier.name().equals(Name.ANYONE)) {
      return frame.editor().declareKey(function, identifier.name());
    }
    return resolve(part, function.home(), declares, false);
  }

  private Stored child(Stored plus, Key key, boolean declares, Expr whole) {
    frame.budget().step();
    if (declares) {
      return frame.editor().declare(plus, key).term();
    }
    Entry entry =
        key instanceof Name name
            ? frame.view().identifier(plus, name)
            : frame.view().child(plus, key);
    if (entry == null) {
      throw Fault.UNDECLARED.of(
          "The term "
              + whole.span().text()
              + " is not in database. Or you don't have access to it.");
    }
    return entry.term();
  }

  private Stored place(Expr.Place place) {
    return switch (place.which()) {
      case ROOT -> Stored.ROOT;
      case STAND -> frame.place();
      default -> throw place.span().error("A backup names terms from . or from //.");
    };
  }

  private static Name name(Expr part) {
    if (part instanceof Expr.Identifier identifier) {
      return identifier.name();
    }
    throw part.span().error("An identifier is needed here.");
  }

  static Constant constant(Expr part) {
    Constant constant = part instanceof Expr.Literal literal ? literal.value() : typeOf(part);
    if (constant == null) {
      throw part.span().error("A constant is needed here.");
    }
    return constant;
  }

  /**
   * The type that a word such as {@code integer} names, or null. In backquotes the word is an
   * ordinary identifier.
   */
  private static @Nullable Special typeOf(Expr part) {
    return part instanceof Expr.Identifier identifier && !identifier.quoted()
        ? Stream.of(Special.values())
            .filter(type -> type.word().equals(identifier.name().text()))
            .findAny()
            .orElse(null)
        : null;
  }
}
