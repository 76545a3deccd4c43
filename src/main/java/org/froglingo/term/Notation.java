package org.froglingo.term;

import java.util.HexFormat;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Prints terms in the syntax in which they are typed. */
public final class Notation {
  private static final int SHORT_KEY = 256;

  private final @Nullable Stored stand;
  private final boolean exact;
  private final boolean quotes;
  private final Function<Stored, String> ranges;

  private Notation(
      @Nullable Stored stand, boolean exact, boolean quotes, Function<Stored, String> ranges) {
    this.stand = stand;
    this.exact = exact;
    this.quotes = quotes;
    this.ranges = ranges;
  }

  /** Prints a term relative to the stand when below it, else from the root. */
  public static Notation at(Stored stand) {
    return new Notation(stand, false, true, variable -> "");
  }

  public static String absolute(Stored term) {
    return new Notation(null, false, true, variable -> "").print(term);
  }

  /** As this notation, but a whole real keeps its point, so that it reads back as a real. */
  public Notation exact() {
    return new Notation(stand, true, quotes, ranges);
  }

  /** As this notation, but strings have no quotes, even as keys. */
  public Notation unquoted() {
    return new Notation(stand, exact, false, ranges);
  }

  /**
   * As this notation, but each variable is followed by the text that the function gives for the
   * term that ends in it.
   */
  public Notation withRanges(Function<Stored, String> textAfter) {
    return new Notation(stand, exact, quotes, textAfter);
  }

  public String print(Term term) {
    StringBuilder out = new StringBuilder();
    if (term instanceof Stored stored) {
      boolean below = stand != null && stored.depth() > stand.depth() && stored.within(stand);
      write(stored, below ? stand : null, out);
    } else {
      writeConstant((Constant) term, out);
    }
    return out.toString();
  }

  /** As {@link #print}, but a string is its own text, without quotes. */
  public String text(Term term) {
    return term instanceof Text text ? text.value() : term == Special.VOID ? "" : print(term);
  }

  /**
   * Refuses a term that would print longer than the limits on strings and keys. Many errors and
   * answers print a term's full name without counting it, so it must be bounded.
   */
  public static void checkLength(Stored plus, Key key, Limits limits) {
    long length = length(key);
    // Most keys are short, and short keys cannot add up to the standard limit on strings.
    if (length > SHORT_KEY) {
      limits.check(Limit.STRING, length + length(plus));
      limits.check(Limit.KEYS, length + length(plus));
    }
  }

  /** About how many characters a key takes when it is printed in full. */
  public static long length(Key key) {
    if (key instanceof Stored term) {
      long length = 0;
      for (Stored at = term; !at.isRoot(); at = at.plus()) {
        length += length(at.minus());
      }
      return length;
    } else if (key instanceof Text text) {
      return text.value().length();
    } else if (key instanceof Name name) {
      return name.text().length();
    } else if (key instanceof Variable variable) {
      return variable.name().length();
    }
    return !(key instanceof Int) && key instanceof Numeric number
        ? number.decimal().precision() + Math.abs((long) number.decimal().scale())
        : 1;
  }

  private void write(Stored term, @Nullable Stored from, StringBuilder out) {
    int start = from == null ? 0 : from.depth();
    Stored[] path = new Stored[term.depth() - start];
    for (Stored at = term; at.depth() > start; at = at.plus()) {
      path[at.depth() - start - 1] = at;
    }
    out.append(from == null ? "//" : "");
    for (int i = 0; i < path.length; i++) {
      out.append(i > 0 ? " " : "");
      if (path[i].minus() instanceof Name name) {
        boolean shadowed = path.length == 1 && Words.isBuiltInValue(name.text());
        out.append(
            shadowed && exact
                ? quote(name.text(), '`')
                : name(name.text(), i == 0 && from != null));
      } else {
        writeKey(path[i], out);
      }
    }
  }

  /**
   * Prints a key relative to its function's home, because that is where it is read, whatever the
   * stand.
   */
  private void writeKey(Stored entry, StringBuilder out) {
    Key key = entry.minus();
    if (key instanceof Variable variable) {
      out.append('$').append(variable.name()).append(ranges.apply(entry));
    } else if (key instanceof EngineKey engineKey) {
      out.append('#');
      writeConstant(engineKey.value(), out);
    } else if (key instanceof Stored stored) {
      Stored home = entry.home();
      boolean local = stored.depth() > home.depth() && stored.within(home);
      if (local && stored.depth() == home.depth() + 1 && stored.minus() instanceof Name name) {
        boolean shadowed = exact && Words.isBuiltInValue(name.text());
        out.append(shadowed ? quote(name.text(), '`') : name(name.text(), false));
      } else {
        out.append('(');
        write(stored, local ? home : null, out);
        out.append(')');
      }
    } else {
      boolean negative = key instanceof Numeric number && number.decimal().signum() < 0;
      out.append(negative ? "(" : "");
      writeConstant((Constant) key, out);
      out.append(negative ? ")" : "");
    }
  }

  private void writeConstant(Constant constant, StringBuilder out) {
    if (constant instanceof Int number) {
      out.append(number.value());
    } else if (constant instanceof Text text) {
      out.append(quotes ? quote(text.value(), '"') : text.value());
    } else if (constant instanceof Real number) {
      String digits = number.digits();
      out.append(digits).append(exact && digits.indexOf('.') < 0 ? ".0" : "");
    } else if (constant instanceof BigInt number) {
      out.append(number.value());
    } else if (constant instanceof Binary file) {
      out.append("<file ").append(quote(file.name(), '"')).append(", ");
      out.append(file.size()).append(" bytes>");
    } else {
      out.append(((Special) constant).word());
    }
  }

  /** An identifier, in backquotes if it needs them; {@code first} if it starts an expression. */
  public static String name(String name, boolean first) {
    return Words.isPlain(name) && !(first && Words.isCommand(name)) ? name : quote(name, '`');
  }

  /** Text between two quote marks, with control characters and lone surrogates escaped. */
  public static String quote(String text, char mark) {
    int plain = 0;
    while (plain < text.length() && isPlainAscii(text.charAt(plain), mark)) {
      plain++;
    }
    if (plain == text.length()) {
      return mark + text + mark;
    }
    StringBuilder out =
        new StringBuilder((int) Math.min(quotedLength(text), 1 << 30))
            .append(mark)
            .append(text, 0, plain);
    for (int i = plain; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == mark || c == '\\') {
        out.append('\\').append((char) c);
      } else if (c == '\n' || c == '\r' || c == '\t') {
        out.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
      } else if (isWrittenByCode(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.append(mark).toString();
  }

  /** The length of a string in double quotes, which escapes can make six times its own. */
  public static long quotedLength(String text) {
    long length = 2;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      boolean signed = c == '"' || c == '\\' || c == '\n' || c == '\r' || c == '\t';
      length += signed ? 2 : isWrittenByCode(c) ? 6 : Character.charCount(c);
    }
    return length;
  }

  private static boolean isWrittenByCode(int c) {
    return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
  }

  private static boolean isPlainAscii(char c, char mark) {
    return c >= ' ' && c <= '~' && c != mark && c != '\\';
  }
}
