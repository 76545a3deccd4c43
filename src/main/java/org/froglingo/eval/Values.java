package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.froglingo.data.Compound;
import org.froglingo.eval.value.CallerTerm;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.Markup;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.PartialCall;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.eval.value.RedirectValue;
import org.froglingo.eval.value.ResponseValue;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.SequenceValue;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.eval.value.ValueDescription;
import org.froglingo.term.BigInt;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Notation;
import org.froglingo.term.Real;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Converts a value to the form that its user needs: a result, a cell, an operand, a term or text.
 */
public final class Values {

  private Values() {}

  public static boolean isVoid(Value value) {
    return value == Special.VOID || (value instanceof Rows rows && rows.rows().isEmpty());
  }

  /**
   * The value if it is a term, else null. A test for a class is far quicker than one for an
   * interface.
   */
  public static @Nullable Term asTerm(Value value) {
    if (value instanceof Int number) {
      return number;
    } else if (value instanceof Stored term) {
      return term;
    } else if (value instanceof Text text) {
      return text;
    } else if (value instanceof Real number) {
      return number;
    }
    return value instanceof Special word ? word : value instanceof Term term ? term : null;
  }

  /** As {@link #unwrap}, for code that only shows the value, which may therefore be untrusted. */
  public static Value shown(Value value) {
    return unwrap(UntrustedValue.open(value));
  }

  /**
   * A value without its wrapper. A canon gives its term, not its value. An error value is thrown,
   * and an untrusted value is refused.
   */
  public static Value unwrap(Value value) {
    if (value instanceof UntrustedValue untrusted) {
      throw untrusted.refusal();
    } else if (value instanceof CallerTerm supplied) {
      return supplied.term();
    } else if (value instanceof Canon canon) {
      return canon.entry().term();
    } else if (value instanceof ErrorValue errorValue) {
      throw errorValue.cause();
    } else if (value instanceof PartialCall call) {
      throw call.tooFewArguments();
    } else if (value instanceof BuiltinCall call) {
      throw call.tooFewArguments();
    }
    return value instanceof HiddenNull ? Special.NULL : isVoid(value) ? Special.VOID : value;
  }

  /** As {@link #shown}, for a whole statement: null from an unreadable home is an error. */
  public static Value unwrapResult(Value value) {
    if (value instanceof HiddenNull) {
      throw HiddenNull.error();
    }
    return shown(value);
  }

  /**
   * A value as a cell of a row. An error value is thrown, and an untrusted value stays untrusted.
   */
  public static Value asCell(Value value) {
    return value instanceof HiddenNull || value instanceof ErrorValue ? unwrap(value) : value;
  }

  /**
   * A value as an operand: a term, unless it is rows, a function, a page or a redirect. Every
   * operator, built-in and look-up gets its operands here, and pays here for their size. So only
   * work that grows faster than that needs a charge of its own.
   */
  public static Value plain(Frame frame, Value value) {
    return operand(frame, value, false);
  }

  /**
   * As {@link #plain}, for code that only compares the value, or uses it as a key or as text. That
   * is safe with an untrusted term, but not with untrusted rows: {@code ==} holds if any row
   * matches, so a caller could pass every guess at a secret at once.
   */
  public static Value compared(Frame frame, Value value) {
    return operand(frame, value, true);
  }

  private static Value operand(Frame frame, Value value, boolean mayBeUntrusted) {
    if (value instanceof Int || value instanceof Stored || value instanceof Special) {
      return value;
    } else if (value instanceof Text || value instanceof Real || value instanceof BigInt) {
      frame.budget().stepFor(value);
      return value;
    } else if (mayBeUntrusted
        && value instanceof UntrustedValue untrusted
        && !(untrusted.value() instanceof Rows)) {
      return plain(frame, untrusted.value());
    } else if (value instanceof Canon canon) {
      Value reduced = Reduction.reduce(frame, canon);
      frame.requireNoServiceWrite();
      return operand(frame, reduced, mayBeUntrusted);
    } else if (value instanceof SequenceValue sequence && answerOf(sequence) != null) {
      return Objects.requireNonNull(answerOf(sequence));
    } else if (value instanceof Markup
        || value instanceof PrintedText
        || value instanceof SequenceValue) {
      return frame.budget().countedText(text(frame, value));
    }
    return value instanceof PartialCall || value instanceof BuiltinCall ? value : unwrap(value);
  }

  /**
   * The redirect, response or page that ends a sequence, as after an {@code insert}; else null. It
   * stands for the whole sequence, as it does when that answers a request.
   */
  private static @Nullable Value answerOf(SequenceValue sequence) {
    Value last = sequence.items().get(sequence.items().size() - 1);
    return last instanceof RedirectValue
            || last instanceof ResponseValue
            || last instanceof PageCall
        ? last
        : null;
  }

  /** As {@link #term}, for the uses that {@link #compared} allows. */
  public static Term comparedTerm(Frame frame, Value value) {
    return oneTerm(compared(frame, value));
  }

  public static Term term(Frame frame, Value value) {
    return oneTerm(plain(frame, value));
  }

  private static Term oneTerm(Value plain) {
    Term term = asTerm(plain);
    if (term != null) {
      return term;
    } else if (plain instanceof PartialCall call) {
      throw call.tooFewArguments();
    } else if (plain instanceof BuiltinCall call) {
      throw call.tooFewArguments();
    }
    throw Fault.FAILED.of("One value is needed here, but this is " + brief(plain) + ".");
  }

  /** The text of a value: a string without quotes, a term as named from the frame's place. */
  public static String text(Frame frame, Value value) {
    if (value instanceof Text text) {
      frame.budget().stepFor(text);
      return text.value();
    }

    Value shown = shown(value);
    if (shown instanceof Term term) {
      frame.budget().stepToPrint(term);
      if (term instanceof Stored stored && !stored.hasOnlyShortKeys()) {
        frame.budget().reserveBytes(Notation.length(stored));
      }
      String text = frame.notation().text(term);
      frame.budget().countIfLarge(text.length());
      return text;
    } else if (shown instanceof Compound) {
      return Compounds.json(frame, shown);
    } else if (shown instanceof Markup markup) {
      return markup.text();
    } else if (shown instanceof PrintedText printedText) {
      return printedText.text();
    } else if (shown instanceof SequenceValue sequenceValue) {
      StringBuilder text = new StringBuilder();
      for (Value item : sequenceValue.items()) {
        frame.budget().step();
        text.append(text(frame, item));
        frame.budget().checkLength(text.length());
      }
      return text.toString();
    }
    throw Fault.FAILED.of("Text is needed here, but this is " + brief(shown) + ".");
  }

  /**
   * The values that {@code ==} compares with, when one side is a column of rows. Null is left out.
   */
  public static List<Term> members(Frame frame, Rows rows) {
    List<Term> members = new ArrayList<>();
    for (List<Value> row : rows.rows()) {
      frame.budget().step();
      if (row.size() == 1
          && frame.evalInCondition(Node.of(row.get(0))) instanceof Term term
          && term != Special.NULL) {
        members.add(term);
      }
    }
    return members;
  }

  /** A value for an error message, cut short. */
  public static String brief(Value value) {
    return ValueDescription.of(value);
  }
}
