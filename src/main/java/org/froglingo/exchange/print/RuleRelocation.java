package org.froglingo.exchange.print;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Code;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;

/**
 * Rewrites a rule's source for printing at a stand other than the one where it was written, so that
 * it keeps its meaning. The rule {@code price * 2}, written in the home {@code shop}, prints as
 * {@code shop (price * 2)}.
 */
final class RuleRelocation {
  private final Frame frame;
  private final Code code;
  private final List<Expr.Place> places = new ArrayList<>();
  private boolean hasNames;

  private RuleRelocation(Frame frame, Code code) {
    this.frame = frame;
    this.code = code;
  }

  /**
   * The source as it must read at the frame's stand. Putting the rule's home in front makes its
   * identifiers resolve there, but each {@code .} and {@code ..} must be replaced by a full name.
   */
  static String sourceAtStand(Frame frame, Code code) {
    RuleRelocation relocation = new RuleRelocation(frame, code);
    Expr body = Parser.ruleBody(Source.of(code.source()), frame.budget().limits());
    relocation.collectPlacesAndNames(body);
    String text = relocation.withPlaces();
    if (!relocation.hasNames) {
      return text;
    }
    boolean single = body instanceof Expr.Identifier || isParenthesized(body);
    return frame.notation().print(code.place()) + (single ? " " + text : " (" + text + ")");
  }

  /**
   * Whether one pair of parentheses encloses all of it: true of {@code (a + b)}, false of {@code
   * (a) + (b)}.
   */
  private static boolean isParenthesized(Expr body) {
    return body.span().text().startsWith("(")
        && body.parts().stream().allMatch(part -> part.span().start() > body.span().start());
  }

  private void collectPlacesAndNames(Expr expr) {
    if (expr instanceof Expr.Place place
        && (place.which() == Expr.Place.Which.STAND || place.which() == Expr.Place.Which.UPPER)
        && place.span().text().contains(".")) {
      places.add(place);
    }
    hasNames |= expr instanceof Expr.Identifier;
    expr.parts().forEach(this::collectPlacesAndNames);
  }

  private String withPlaces() {
    StringBuilder text = new StringBuilder();
    int at = 0;
    places.sort(Comparator.comparingInt(place -> place.span().start()));
    for (Expr.Place place : places) {
      Stored term = place.which() == Expr.Place.Which.STAND ? code.place() : code.place().plus();
      String name = term.equals(frame.place()) ? "." : "(" + Notation.absolute(term) + ")";
      frame.budget().countBytes(name.length());
      text.append(code.source(), at, place.span().start()).append(name);
      at = place.span().end();
    }
    return text.append(code.source(), at, code.source().length()).toString();
  }
}
