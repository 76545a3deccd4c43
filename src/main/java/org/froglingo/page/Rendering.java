package org.froglingo.page;

import java.util.IdentityHashMap;
import java.util.List;
import org.froglingo.eval.Failure;
import org.froglingo.eval.FileContent;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Markup;
import org.froglingo.eval.Node;
import org.froglingo.eval.Output;
import org.froglingo.eval.PageCall;
import org.froglingo.eval.Redirect;
import org.froglingo.eval.Rows;
import org.froglingo.eval.Sequence;
import org.froglingo.eval.Values;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** The output of one page as it is made. It knows its context, and escapes each value for it. */
final class Rendering {
  /** Output is charged to the budget in portions of this many characters. */
  private static final int PORTION = 1 << 14;

  private record Move(Context from, Context to) {}

  final Frame frame;
  private final Includes includes;
  private final StringBuilder out;
  private Context context;
  private int charged;
  private @Nullable Redirect redirect;

  /** Where each literal of a select last led, so that its next row need not be read again. */
  private @Nullable IdentityHashMap<String, Move> moves;

  Rendering(Frame frame, Context start, Includes includes, int capacity) {
    this.out = new StringBuilder(capacity);
    this.frame = frame;
    this.context = start;
    this.includes = includes;
  }

  /** Room enough for another output like this one. */
  int capacity() {
    return Math.min(PORTION, out.length() + out.length() / 8);
  }

  boolean isRedirected() {
    return redirect != null;
  }

  Value result() {
    charge();
    return redirect != null ? redirect : new Text(out.toString());
  }

  /** The output is charged first, since pages inside each other all hold theirs at once. */
  Value evaluate(Node node) {
    charge();
    return frame.value(node);
  }

  /** An error that a page was given as an argument shows as its message. */
  static Value orMessage(Value value) {
    return value instanceof Failure failure ? new Text(failure.cause().reason()) : value;
  }

  /** Writes markup that is known to lead from one context to another. */
  void markup(String text, Context from, Context to) {
    append(text);
    context = isIn(from) ? to : context.after(text);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Contexts known when compiling are mostly the same object.
  private boolean isIn(Context expected) {
    return context == expected || context.equals(expected);
  }

  void markup(String text) {
    append(text);
    context = context.after(text);
  }

  /** Writes a whole attribute, which leaves the tag open. */
  void attribute(String text) {
    if (context.state() == Context.State.TAG || context.state() == Context.State.TAG_NAME) {
      append(text);
    } else if (context.isInTag()) {
      markup(text);
    } else {
      throw Fault.FAILED.of("Markup before this attribute has left its tag unclear.");
    }
  }

  void value(Value given) {
    Value value = resolved(given);
    Term term = Values.asTerm(value);
    if (term != null) {
      term(term);
    } else if (value instanceof Markup markup) {
      trusted(markup);
    } else if (value instanceof Rows rows) {
      rows.rows().forEach(row -> row.forEach(this::value));
    } else if (value instanceof Sequence sequence) {
      sequence.items().forEach(this::value);
    } else if (value instanceof Output json
        && json.type().equals("application/json")
        && context.state() == Context.State.RAW
        && context.isScriptCode()) {
      // JSON has these only inside its strings.
      markup(json.text().replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026"));
    } else {
      escaped(Values.text(frame, value), true);
    }
  }

  /** A value with pages rendered and files read. A redirect is noted, and nothing is left of it. */
  Value resolved(Value given) {
    frame.budget().step();
    if (redirect == null && (given instanceof Int || given instanceof Text)) {
      return given;
    }
    Value value = redirect != null ? Special.VOID : Values.shown(given);
    if (value instanceof PageCall call) {
      return resolved(frame.render(call));
    } else if (value instanceof Binary file) {
      return context.state() == Context.State.TEXT
          ? includes.named(frame, file)
          : new Text(file.name());
    } else if (value instanceof FileContent content) {
      return includes.printed(frame, content.file());
    } else if (value instanceof Redirect to) {
      redirect = to;
      return Special.VOID;
    }
    return value;
  }

  /** All of a value as one string, for an attribute. */
  String plainText(Value value) {
    if (!(value instanceof Rows) && !(value instanceof Sequence)) {
      return value == Special.NULL ? "" : Values.text(frame, value);
    }
    StringBuilder text = new StringBuilder();
    for (List<Value> row :
        value instanceof Sequence all ? List.of(all.items()) : Rows.rowsOf(value)) {
      for (Value cell : row) {
        text.append(plainText(resolved(cell)));
        frame.budget().checkLength(text.length());
      }
    }
    return text.toString();
  }

  private void term(Term term) {
    if (term instanceof Text text) {
      escaped(text.value(), true);
    } else if (term instanceof Int number && context.state() == Context.State.TEXT) {
      out.append(number.value());
    } else if (term != Special.VOID && (term != Special.NULL || context.isScriptCode())) {
      boolean literal =
          term instanceof Numeric
              || term == Special.TRUE
              || term == Special.FALSE
              || term == Special.NULL;
      escaped(Values.text(frame, term), !literal);
    }
  }

  /** A whole page escaped its values for a start among text, so elsewhere it is only a string. */
  private void trusted(Markup markup) {
    String text = markup.text();
    if (!frame.trusts(markup)
        || (markup.kind() != Markup.Kind.FRAGMENT && context.state() != Context.State.TEXT)) {
      escaped(text, true);
      return;
    }
    if (moves == null) {
      moves = new IdentityHashMap<>();
    }
    Move move = moves.get(text);
    if (move == null || !isIn(move.from)) {
      move = new Move(context, context.after(text));
      moves.put(text, move);
    }
    append(text);
    context = move.to;
  }

  private void escaped(String text, boolean quoted) {
    if (context.state() == Context.State.TEXT) {
      Escaping.append(text, out);
      grown();
      return;
    }
    String refusal = context.refusal();
    if (refusal != null) {
      throw Fault.FAILED.of(refusal);
    } else if (context.isSteady()) {
      append(context.escape(text, quoted));
    } else {
      markup(context.escape(text, quoted));
    }
  }

  private void append(String text) {
    out.append(text);
    grown();
  }

  private void grown() {
    frame.budget().step();
    if (out.length() - charged > PORTION) {
      charge();
    }
  }

  private void charge() {
    if (out.length() > charged) {
      frame.budget().build(out.length() - charged);
      charged = out.length();
    }
  }
}
