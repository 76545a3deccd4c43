package org.froglingo.eval;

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

/** Takes the wrappers off values, and makes text of them. */
public final class Values {
  private static final int BRIEF = 60;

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

  /** A value as it is shown: a canon stays its term, and a failure goes on up. */
  public static Value shown(Value value) {
    if (value instanceof Handle handle) {
      return shown(handle.value());
    } else if (value instanceof Canon canon) {
      return canon.entry().term();
    } else if (value instanceof Failure failure) {
      throw failure.cause();
    } else if (value instanceof Partial || value instanceof BuiltinCall) {
      throw Partial.tooFewArguments();
    }
    return value instanceof Hidden ? Special.NULL : isVoid(value) ? Special.VOID : value;
  }

  /** As {@link #shown}, for a whole statement: null from an unreadable home is an error. */
  public static Value result(Value value) {
    if (value instanceof Hidden) {
      throw Hidden.error();
    }
    return shown(value);
  }

  /** A value as a cell of a row: a failure goes on up, but a handle stays one. */
  public static Value kept(Value value) {
    return value instanceof Hidden || value instanceof Failure ? shown(value) : value;
  }

  /** A value as an operand: a term, unless it is rows, a function, a page or a redirect. */
  static Value plain(Frame frame, Value value) {
    if (value instanceof Int
        || value instanceof Stored
        || value instanceof Text
        || value instanceof Special
        || value instanceof Real) {
      return value;
    } else if (value instanceof Handle handle) {
      return plain(frame, handle.value());
    } else if (value instanceof Canon canon) {
      Value reduced = Reduction.reduce(frame, canon);
      frame.requireFree();
      return plain(frame, reduced);
    } else if (value instanceof Markup || value instanceof Output || value instanceof Sequence) {
      return frame.budget().text(text(frame, value));
    }
    return value instanceof Partial || value instanceof BuiltinCall ? value : shown(value);
  }

  static Term term(Frame frame, Value value) {
    Value plain = plain(frame, value);
    Term term = asTerm(plain);
    if (term != null) {
      return term;
    } else if (plain instanceof Partial || plain instanceof BuiltinCall) {
      throw Partial.tooFewArguments();
    }
    throw Fault.FAILED.of("One value is needed here, but this is " + brief(plain) + ".");
  }

  /** The text of a value: a string without quotes, a term as named from the frame's place. */
  public static String text(Frame frame, Value value) {
    Value shown = shown(value);
    if (shown instanceof Term term) {
      return frame.notation().text(term);
    } else if (shown instanceof Markup markup) {
      return markup.text();
    } else if (shown instanceof Output output) {
      return output.text();
    } else if (shown instanceof Sequence sequence) {
      StringBuilder text = new StringBuilder();
      for (Value item : sequence.items()) {
        text.append(text(frame, item));
        frame.budget().checkLength(text.length());
      }
      return text.toString();
    }
    throw Fault.FAILED.of("Text is needed here, but this is " + brief(shown) + ".");
  }

  /** A value for an error message, cut short. */
  public static String brief(Value value) {
    if (value instanceof Term term) {
      Term cut =
          term instanceof Text text && text.value().length() > BRIEF
              ? new Text(text.value().substring(0, BRIEF))
              : term;
      String text = Notation.at(Stored.ROOT).print(cut);
      return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text;
    }
    return value instanceof Rows
        ? "several rows"
        : value instanceof PageCall
            ? "a page"
            : value instanceof Redirect ? "a redirect" : "a function";
  }
}
