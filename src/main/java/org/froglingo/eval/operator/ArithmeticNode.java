package org.froglingo.eval.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.froglingo.data.Compound;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Numeric;
import org.froglingo.term.Real;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * Evaluates {@code + - * / %}. Numbers are computed exactly, {@code +} joins any other two terms as
 * text, and an operand that is rows gives a result for each cell.
 */
final class ArithmeticNode extends Node {
  private final Operator operator;
  private final Node left;
  private final Node right;

  ArithmeticNode(Operator operator, Node left, Node right) {
    this.operator = operator;
    this.left = left;
    this.right = right;
  }

  @Override
  public Value eval(Frame frame) {
    Value a = frame.value(left);
    Value b = frame.value(right);
    if (a instanceof Int x
        && b instanceof Int y
        && ExactArithmetic.fitsLong(operator, x.value(), y.value())) {
      return new Int(ExactArithmetic.computeLong(operator, x.value(), y.value()));
    }
    if (a instanceof Text x && b instanceof Text y && operator == Operator.ADD) {
      return joined(frame, x.value(), y.value());
    }
    if (a instanceof Real x && b instanceof Int y) {
      frame.budget().stepFor(x);
      return ExactArithmetic.compute(frame.budget(), operator, x, y);
    }
    return general(frame, a, b);
  }

  private Value general(Frame frame, Value first, Value second) {
    if (UntrustedValue.open(first) instanceof Rows rows) {
      return UntrustedValue.map(
          first, all -> forEach(frame, rows, cell -> general(frame, cell, second)));
    } else if (UntrustedValue.open(second) instanceof Rows rows) {
      return UntrustedValue.map(
          second, all -> forEach(frame, rows, cell -> general(frame, first, cell)));
    }
    if (operator == Operator.ADD && (first instanceof Compound || second instanceof Compound)) {
      return Compounds.add(frame, Values.plain(frame, first), Values.plain(frame, second));
    }
    Term a = Values.comparedTerm(frame, first);
    Term b = Values.comparedTerm(frame, second);
    if (a instanceof Numeric x && b instanceof Numeric y) {
      return ExactArithmetic.compute(frame.budget(), operator, x, y);
    }
    boolean joins = operator == Operator.ADD;
    if ((a == Special.NULL || b == Special.NULL)
        && !(joins && (a instanceof Text || b instanceof Text))) {
      return Special.NULL;
    } else if (!joins) {
      throw Fault.FAILED.of(
          "The operator "
              + operator.sign()
              + " takes numbers, not "
              + Values.brief(a instanceof Numeric ? b : a)
              + ".");
    }
    return joined(frame, Values.text(frame, a), Values.text(frame, b));
  }

  private static Text joined(Frame frame, String start, String end) {
    long length = (long) start.length() + end.length();
    frame.budget().checkLength(length);
    frame.budget().countBytes(length);
    return new Text(start.concat(end));
  }

  private static Value forEach(Frame frame, Rows rows, UnaryOperator<Value> operation) {
    List<List<Value>> results = new ArrayList<>();
    for (List<Value> row : rows.rows()) {
      frame.budget().countRow(row.size());
      List<Value> cells = row.stream().map(operation).toList();
      results.addAll(cells.size() == 1 ? Rows.rowsOf(cells.get(0)) : List.of(cells));
    }
    return Rows.of(results);
  }
}
