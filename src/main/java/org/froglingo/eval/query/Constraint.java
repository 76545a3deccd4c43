package org.froglingo.eval.query;

import java.util.List;
import java.util.stream.Collectors;
import org.froglingo.access.Bounds;
import org.froglingo.eval.Frame;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Numeric;
import org.froglingo.term.Term;
import org.froglingo.term.Text;

/** A comparison of some expression, on the left, with an operand. */
record Constraint(Operator operator, Operand operand) {
  /** The bounds that follow from the constraints whose operands can be evaluated now. */
  static Bounds bounds(List<Constraint> constraints, Frame frame, long bound) {
    Bounds bounds = Bounds.ANY;
    for (Constraint constraint : constraints) {
      Term value = constraint.operand.isReady(bound) ? constraint.operand.term(frame) : null;
      Operator operator = constraint.operator;
      if (value != null && operator == Operator.EQUAL) {
        return new Bounds(value, false, value, false);
      } else if (value instanceof Numeric || value instanceof Text) {
        boolean open = operator == Operator.LESS || operator == Operator.GREATER;
        boolean below = operator == Operator.LESS || operator == Operator.AT_MOST;
        bounds = below ? bounds.upTo(value, open) : bounds.from(value, open);
      }
    }
    return bounds;
  }

  static String describe(List<Constraint> constraints, long bound, String subject) {
    return constraints.stream()
        .filter(constraint -> constraint.operand.isReady(bound))
        .map(
            constraint ->
                ", " + subject + " " + constraint.operator.sign() + " " + constraint.operand.text())
        .collect(Collectors.joining());
  }
}
