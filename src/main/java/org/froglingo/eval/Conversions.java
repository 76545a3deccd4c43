package org.froglingo.eval;

import java.util.regex.Pattern;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Limit;
import org.froglingo.term.Numeric;
import org.froglingo.term.Real;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.Words;
import org.froglingo.term.cost.Cost;
import org.jspecify.annotations.Nullable;

/**
 * The basic types (integer, real, string, stream). A type is a value, and applying it converts:
 * {@code integer "7"} is 7.
 */
public final class Conversions {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,4})?");

  private Conversions() {}

  public static @Nullable Special typeOf(Value value) {
    if (value instanceof Numeric) {
      return value instanceof Real ? Special.REAL : Special.INTEGER;
    }
    return value instanceof Text ? Special.STRING : value instanceof Binary ? Special.STREAM : null;
  }

  /** Converts, or fails naming the value. The string of an error value is its message. */
  static Value convert(Frame frame, Special type, Node argument) {
    Value given = frame.value(argument);
    if (type == Special.STRING && given instanceof ErrorValue errorValue) {
      return FailureMessages.read(frame, errorValue.cause());
    }
    Term value = Values.comparedTerm(frame, given);
    if (typeOf(value) == type) {
      return value;
    } else if (type == Special.STRING && value != Special.NULL && !(value instanceof Binary)) {
      return frame.budget().countedText(Values.text(frame, value));
    }
    Numeric number =
        value instanceof Text text
            ? read(frame, text.value().strip())
            : value instanceof Numeric n ? n : null;
    if (number != null && type == Special.REAL) {
      return new Real(number.decimal());
    } else if (number != null && type == Special.INTEGER) {
      // A real is cut toward zero, but text such as "2.5" is refused: it is a typing mistake.
      Numeric whole =
          value instanceof Text ? number.asKey() : Numeric.of(number.decimal().toBigInteger());
      if (!(whole instanceof Real)) {
        frame.budget().countIfLarge(whole.decimal().unscaledValue().bitLength() / Byte.SIZE);
        return whole;
      }
    }
    throw Fault.FAILED.of(
        "The value " + Values.brief(value) + " cannot be converted to " + type.word() + ".");
  }

  private static @Nullable Numeric read(Frame frame, String text) {
    if (!Words.isNumber(text) && !NUMBER.matcher(text).matches()) {
      return null;
    }
    frame.budget().require(Limit.DIGITS, text.length());
    frame.budget().stepMany(Cost.ofDigits(text.length()));
    Numeric number = Numeric.parse(text);
    frame.budget().checkDigits(number.decimal());
    return number;
  }
}
