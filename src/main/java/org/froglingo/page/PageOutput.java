package org.froglingo.page;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.froglingo.data.Compound;
import org.froglingo.data.CompoundText;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.FailureMessages;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.Markup;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.PrintedFile;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.eval.value.RedirectValue;
import org.froglingo.eval.value.ResponseValue;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.SequenceValue;
import org.froglingo.page.escape.HtmlContext;
import org.froglingo.page.escape.InterpolationContext;
import org.froglingo.page.escape.MarkupDialect;
import org.froglingo.page.escape.MarkupEscaper;
import org.froglingo.page.escape.TextContext;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Collects the output of one rendering of a page. It tracks the {@link HtmlContext} at the end of
 * the output, and escapes each value for that context. Used by one thread.
 */
final class PageOutput {
  /** Output is charged to the budget in portions of this many characters. */
  private static final int CHARGE_INTERVAL = 1 << 14;

  private record ContextChange(HtmlContext from, HtmlContext to) {}

  final Frame frame;
  private final FileIncluder fileIncluder;
  private final StringBuilder out;
  private HtmlContext htmlContext;
  private int charged;
  private int markedUpTo;

  /** The redirect or other answer that has ended the page. */
  private @Nullable Value ending;

  /**
   * Remembers the context before and after each piece of markup, so that the literals of a select
   * are scanned once and not for every row.
   */
  private @Nullable IdentityHashMap<String, ContextChange> contextChanges;

  PageOutput(Frame frame, HtmlContext start, FileIncluder fileIncluder, int capacity) {
    this.out = new StringBuilder(capacity);
    this.frame = frame;
    this.htmlContext = start;
    this.fileIncluder = fileIncluder;
  }

  /** A buffer size that would have held this output, as a hint for the next rendering. */
  int capacity() {
    return Math.min(CHARGE_INTERVAL, out.length() + out.length() / 8);
  }

  /** An action that takes back all that is written after now. */
  Runnable mark() {
    charge();
    int length = out.length();
    HtmlContext context = htmlContext;
    Value earlierEnding = ending;
    return () -> {
      out.setLength(length);
      charged = length;
      htmlContext = context;
      ending = earlierEnding;
    };
  }

  boolean isRedirected() {
    return ending != null;
  }

  Value result() {
    charge();
    return ending != null ? ending : new Text(out.toString());
  }

  /**
   * Evaluates a term of the page. The output so far is charged first: the term may render another
   * page, and nested pages all hold their output in memory at once.
   */
  Value evaluate(Node node) {
    charge();
    return frame.value(node);
  }

  /** An error that a page was given as an argument shows as its message. */
  Value messageIfError(Value value) {
    return value instanceof ErrorValue errorValue
        ? FailureMessages.read(frame, errorValue.cause())
        : value;
  }

  /**
   * Writes markup whose effect on the context was worked out when compiling. It is scanned again
   * only if the actual context is not the expected one.
   */
  void writeMarkup(String text, HtmlContext from, HtmlContext to) {
    append(text);
    htmlContext = isIn(from) ? to : htmlContext.after(text);
  }

  @SuppressWarnings("ReferenceEquality") // Equal contexts are usually the same object.
  private boolean isIn(HtmlContext expected) {
    return htmlContext == expected || htmlContext.equals(expected);
  }

  void writeMarkup(String text) {
    append(text);
    htmlContext = htmlContext.after(text);
  }

  /** Writes a whole attribute, which leaves the tag open. */
  void writeAttribute(String text) {
    if (htmlContext.state() == HtmlContext.State.TAG
        || htmlContext.state() == HtmlContext.State.TAG_NAME) {
      append(text);
    } else if (htmlContext.isInTag()) {
      writeMarkup(text);
    } else {
      throw Fault.FAILED.of("Markup before this attribute has left its tag unclear.");
    }
  }

  void writeValue(Value given) {
    Value value = resolve(given);
    Term term = Values.asTerm(value);
    if (term != null) {
      writeTerm(term);
    } else if (value instanceof Markup markup) {
      writeMarkupValue(markup);
    } else if (value instanceof Rows rows) {
      rows.rows().forEach(row -> row.forEach(this::writeValue));
    } else if (value instanceof SequenceValue sequenceValue) {
      sequenceValue.items().forEach(this::writeValue);
    } else if (value instanceof Compound compound && htmlContext.isScriptCode()) {
      CompoundText.json(
          Compounds.ofTerms(frame, compound),
          frame.notation(),
          this::writeMarkup,
          text -> writeEscaped(text, true));
    } else if (value instanceof PrintedText json
        && json.type().equals("application/json")
        && htmlContext.state() == HtmlContext.State.RAW
        && htmlContext.isScriptCode()) {
      writeMarkup(EscapeCost.escaped(frame.budget(), json.text(), PageOutput::jsonInScript));
    } else if (htmlContext.isLibraryCode() && json(value) != null) {
      String json = Objects.requireNonNull(json(value));
      writeMarkup(EscapeCost.escaped(frame.budget(), json, htmlContext::escapeMarkup));
    } else {
      writeEscaped(Values.text(frame, value), true);
    }
  }

  /** In JSON these characters occur only in strings, so escaping them keeps the meaning. */
  private static String jsonInScript(String json) {
    return json.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026");
  }

  /** The JSON that a script takes as a whole object; null if the value is none. */
  @Nullable String json(Value value) {
    if (value instanceof Compound) {
      return Compounds.json(frame, value);
    }
    return value instanceof PrintedText json && json.type().equals("application/json")
        ? json.text()
        : null;
  }

  /**
   * Renders a value that is a page, and reads one that is a file. A redirect is remembered as the
   * result of the whole page; it and all later values resolve to void.
   */
  Value resolve(Value given) {
    frame.budget().step();
    if (ending == null && (given instanceof Int || given instanceof Text)) {
      return given;
    }
    Value value = ending != null ? Special.VOID : Values.shown(given);
    if (value instanceof PageCall call) {
      return resolve(frame.render(call));
    } else if (value instanceof Binary file) {
      return htmlContext.state() == HtmlContext.State.TEXT
          ? fileIncluder.includeOrName(frame, file)
          : new Text(file.name());
    } else if (value instanceof PrintedFile content) {
      return fileIncluder.content(frame, content.file());
    } else if (value instanceof RedirectValue || value instanceof ResponseValue) {
      ending = value;
      return Special.VOID;
    }
    return value;
  }

  /** Joins all the cells or items of a value into one unescaped string, for an attribute. */
  String plainText(Value value) {
    if (!(value instanceof Rows) && !(value instanceof SequenceValue)) {
      return value == Special.NULL ? "" : Values.text(frame, value);
    }
    StringBuilder text = new StringBuilder();
    for (List<Value> row :
        value instanceof SequenceValue all ? List.of(all.items()) : Rows.rowsOf(value)) {
      for (Value cell : row) {
        String piece = plainText(resolve(cell));
        frame.budget().checkLength((long) text.length() + piece.length());
        frame.budget().countBytes(piece.length()); // The next cell may be a page that recurses.
        text.append(piece);
      }
    }
    return text.toString();
  }

  private void writeTerm(Term term) {
    if (term instanceof Text text) {
      writeEscaped(text.value(), true);
    } else if (term instanceof Int number && htmlContext.isPlainText()) {
      out.append(number.value());
    } else if (term != Special.VOID && (term != Special.NULL || htmlContext.isScriptCode())) {
      boolean literal =
          term instanceof Numeric
              || term == Special.TRUE
              || term == Special.FALSE
              || term == Special.NULL;
      writeEscaped(Values.text(frame, term), !literal);
    }
  }

  /**
   * Writes markup as it is if its author is trusted. A rendered page was escaped on the assumption
   * that it starts between tags, so anywhere else it is escaped like a string.
   */
  private void writeMarkupValue(Markup markup) {
    String text = markup.text();
    if (!frame.trusts(markup)
        || (markup.kind() != Markup.Kind.FRAGMENT && !htmlContext.isPlainText())) {
      writeEscaped(text, true);
      return;
    }
    if (contextChanges == null) {
      contextChanges = new IdentityHashMap<>();
    }
    ContextChange contextChange = contextChanges.get(text);
    if (contextChange == null || !isIn(contextChange.from)) {
      contextChange = new ContextChange(htmlContext, htmlContext.after(text));
      contextChanges.put(text, contextChange);
    }
    append(text);
    htmlContext = contextChange.to;
  }

  private void writeEscaped(String text, boolean quoted) {
    if (text.length() > EscapeCost.PIECE) {
      EscapeCost.charge(frame.budget(), text, this::asWritten);
    }
    boolean braces = htmlContext.dialect() == MarkupDialect.HTML && text.indexOf('{') >= 0;
    if (htmlContext.isPlainText()) {
      int start = out.length();
      MarkupEscaper.append(text, out);
      if (braces) {
        InterpolationContext.separateBraces(out, start);
      }
      afterAppend();
      return;
    } else if (braces
        && htmlContext.state() == HtmlContext.State.RAW
        && htmlContext.inner() == TextContext.PLAIN
        && (text.contains("{{") || text.startsWith("{") || text.endsWith("{"))) {
      markElementAsLiteral();
    }
    String refusal = htmlContext.refusal();
    if (refusal != null) {
      throw Fault.FAILED.of(refusal);
    } else if (htmlContext.isUnchangedByValues()) {
      append(htmlContext.escape(text, quoted));
    } else {
      writeMarkup(htmlContext.escape(text, quoted));
    }
  }

  /** What {@link #writeEscaped} would write for a string. */
  private String asWritten(String text) {
    StringBuilder written = new StringBuilder(htmlContext.escape(text, true));
    if (htmlContext.isPlainText() && htmlContext.dialect() == MarkupDialect.HTML) {
      InterpolationContext.separateBraces(written, 0);
    }
    return written.toString();
  }

  /**
   * Tells Vue to leave the open element alone. It is a textarea or the like, in which a comment
   * could not keep braces apart, because it would show.
   */
  private void markElementAsLiteral() {
    String tag = "<" + htmlContext.element();
    for (int at = out.length() - tag.length(); at >= markedUpTo; at--) {
      if (out.charAt(at) == '<' && tag.equalsIgnoreCase(out.substring(at, at + tag.length()))) {
        out.insert(at + tag.length(), " v-pre");
        break;
      }
    }
    markedUpTo = out.length();
  }

  private void append(String text) {
    out.append(text);
    afterAppend();
  }

  private void afterAppend() {
    frame.budget().step();
    if (out.length() - charged > CHARGE_INTERVAL) {
      charge();
    }
  }

  private void charge() {
    if (out.length() > charged) {
      frame.budget().countBytes(out.length() - charged);
      charged = out.length();
    }
  }
}
