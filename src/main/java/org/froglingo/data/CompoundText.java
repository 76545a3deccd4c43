package org.froglingo.data;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.froglingo.term.Words;

/** Writes a term, or a record or list of terms, as it is typed or as compact JSON. */
public final class CompoundText {
  private static final int PIECE = 8 << 10;

  private CompoundText() {}

  /** As it is typed: <code>{title: "Newts", tags: ["pond"]}</code>. */
  public static String typed(Value value, Function<Term, String> print) {
    StringBuilder out = new StringBuilder();
    typed(value, print, out::append);
    return out.toString();
  }

  /** The same in pieces, so that the receiver can stop. */
  public static void typed(Value value, Function<Term, String> print, Consumer<String> out) {
    write(
        value,
        true,
        out,
        name -> {
          if (Words.isPlain(name)) {
            out.accept(name);
          } else {
            quote(name, out);
          }
        },
        term -> out.accept(print.apply(term)));
  }

  /** As JSON. A term that JSON has no form for becomes a string of its name, as in an export. */
  public static String json(Value value, Notation notation) {
    StringBuilder out = new StringBuilder();
    json(value, notation, out::append);
    return out.toString();
  }

  /** As JSON, in short pieces, so that the receiver can count them and stop. */
  public static void json(Value value, Notation notation, Consumer<String> out) {
    json(value, notation, out, text -> quote(text, out));
  }

  private static void quote(String text, Consumer<String> out) {
    int from = 0;
    do {
      int to = Math.min(text.length(), from + PIECE);
      to +=
          to < text.length()
                  && Character.isHighSurrogate(text.charAt(to - 1))
                  && Character.isLowSurrogate(text.charAt(to))
              ? 1
              : 0;
      String quoted = Notation.quote(text.substring(from, to), '"');
      out.accept(
          quoted.substring(from == 0 ? 0 : 1, quoted.length() - (to < text.length() ? 1 : 0)));
      from = to;
    } while (from < text.length());
  }

  /**
   * As JSON, piece by piece.
   *
   * @param verbatim receives the punctuation, the numbers, and true, false and null
   * @param string receives the text of each name and string, which it must quote and escape
   */
  public static void json(
      Value value, Notation notation, Consumer<String> verbatim, Consumer<String> string) {
    Notation exact = notation.exact();
    write(
        value,
        false,
        verbatim,
        string,
        term -> {
          if (term == Special.NULL || term == Special.VOID) {
            verbatim.accept("null");
          } else if (term instanceof Numeric || term == Special.TRUE || term == Special.FALSE) {
            verbatim.accept(exact.print(term));
          } else {
            string.accept(notation.text(term));
          }
        });
  }

  private static void write(
      Value value,
      boolean spaced,
      Consumer<String> sign,
      Consumer<String> name,
      Consumer<Term> leaf) {
    String comma = spaced ? ", " : ",";
    String separator = "";
    if (value instanceof RecordValue record) {
      sign.accept("{");
      Iterator<Value> parts = record.parts().iterator();
      for (String member : record.members().keySet()) {
        sign.accept(separator);
        name.accept(member);
        sign.accept(spaced ? ": " : ":");
        write(parts.next(), spaced, sign, name, leaf);
        separator = comma;
      }
      sign.accept("}");
    } else if (value instanceof ListValue list) {
      sign.accept("[");
      for (Value item : list.items()) {
        sign.accept(separator);
        write(item, spaced, sign, name, leaf);
        separator = comma;
      }
      sign.accept("]");
    } else {
      leaf.accept((Term) value);
    }
  }
}
