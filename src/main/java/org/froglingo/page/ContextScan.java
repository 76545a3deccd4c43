package org.froglingo.page;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.froglingo.page.Context.State;

/** Takes a {@link Context} through one piece of markup, as a browser's tokenizer would. */
final class ContextScan {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,3})|#[xX](\\p{XDigit}{1,2})|(quot|apos|amp|lt|gt|colon));");
  private static final Map<String, String> NAMED =
      Map.of("quot", "\"", "apos", "'", "amp", "&", "lt", "<", "gt", ">", "colon", ":");

  private final Dialect dialect;
  private State state;
  private String element;
  private String attribute;
  private char quote;
  private Embedded inner;
  private String text = "";
  private int at;

  ContextScan(Context from) {
    dialect = from.dialect();
    state = from.state();
    element = from.element();
    attribute = from.attribute();
    quote = from.quote();
    inner = from.inner();
  }

  Context over(String markup) {
    text = markup;
    while (at < text.length() && state != State.LOST) {
      state = next(text.charAt(at));
    }
    return new Context(dialect, state, element, attribute, quote, inner);
  }

  private State next(char c) {
    return switch (state) {
      case TEXT -> past("<", State.TAG_OPEN);
      case TAG_OPEN -> open(c);
      case TAG_NAME -> {
        element += name(false);
        yield at < text.length() ? State.TAG : state;
      }
      case TAG, AFTER_ATTRIBUTE_NAME -> tag(c);
      case ATTRIBUTE_NAME -> {
        attribute += name(true);
        yield at < text.length() ? State.AFTER_ATTRIBUTE_NAME : state;
      }
      case BEFORE_VALUE -> {
        quote = c == '"' || c == '\'' ? c : ' ';
        at += quote != ' ' || Elements.isSpace(c) ? 1 : 0;
        yield Elements.isSpace(c) ? state : State.VALUE;
      }
      case VALUE -> value();
      case RAW, RAW_COMMENT -> raw();
      case COMMENT -> {
        at = commentEnd(text, at);
        yield text.startsWith("-->", at - 3) || text.startsWith("--!>", at - 4)
            ? State.TEXT
            : state;
      }
      case CDATA -> past("]]>", State.TEXT);
      case DECLARATION -> past(">", State.TEXT);
      case LOST -> state;
    };
  }

  /** The offset after the comment that goes on at an offset, or the end of the text. */
  static int commentEnd(String text, int from) {
    for (int at = text.indexOf('>', from); at >= 0; at = text.indexOf('>', at + 1)) {
      if (text.startsWith("--", at - 2) || text.startsWith("--!", at - 3)) {
        return at + 1;
      }
    }
    return text.length();
  }

  private State past(String end, State then) {
    int found = text.indexOf(end, at);
    at = found < 0 ? text.length() : found + end.length();
    return found < 0 ? state : then;
  }

  private State open(char c) {
    if (text.startsWith("!--", at)) {
      return State.COMMENT;
    } else if (dialect != Dialect.HTML && text.startsWith("![CDATA[", at)) {
      return State.CDATA;
    } else if (c == '/') {
      element = "/";
      at++;
      return State.TAG_NAME;
    } else if (c == '!' || c == '?') {
      return State.DECLARATION;
    }
    return Elements.startsName(c, dialect) ? State.TAG_NAME : State.TEXT;
  }

  private String name(boolean ofAttribute) {
    int start = at;
    while (at < text.length()
        && !Elements.endsName(text.charAt(at))
        && !(ofAttribute && text.charAt(at) == '=')) {
      at++;
    }
    return text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  private State tag(char c) {
    at++;
    if (c == '>') {
      attribute = "";
      return content();
    } else if (c == '=' && state == State.AFTER_ATTRIBUTE_NAME) {
      inner = Embedded.of(localName(), attribute, dialect);
      return State.BEFORE_VALUE;
    } else if (Elements.endsName(c)) {
      return c == '/' ? State.TAG : state;
    }
    attribute = String.valueOf(Character.toLowerCase(c));
    return State.ATTRIBUTE_NAME;
  }

  private String localName() {
    return dialect == Dialect.HTML || element.startsWith("/")
        ? element
        : element.substring(element.indexOf(':') + 1);
  }

  private State content() {
    String name = localName();
    boolean active = name.equals("script") || name.equals("style");
    if (dialect == Dialect.HTML
        ? Elements.RAW.contains(name)
        : active && dialect == Dialect.ACTIVE_XML && !text.startsWith("/>", at - 2)) {
      inner = !active ? Prose.PLAIN : name.equals("script") ? JavaScript.START : Css.START;
      return State.RAW;
    }
    element = "";
    return State.TEXT;
  }

  private State value() {
    int start = at;
    while (at < text.length() && !endsValue(text.charAt(at))) {
      at++;
    }
    if (at == text.length()) {
      inner = inner == Prose.PLAIN ? inner : inner.after(decoded(text.substring(start)));
      return state;
    }
    at += quote == ' ' ? 0 : 1;
    quote = ' ';
    attribute = "";
    inner = Prose.PLAIN;
    return State.TAG;
  }

  private boolean endsValue(char c) {
    return quote == ' ' ? Elements.isSpace(c) || c == '>' : c == quote;
  }

  /** Replaces the character references that can matter to a script, a style or a URL. */
  static String decoded(String value) {
    if (value.indexOf('&') < 0) {
      return value;
    }
    return REFERENCE
        .matcher(value)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(3) != null
                        ? Objects.requireNonNull(NAMED.get(found.group(3)))
                        : Character.toString(
                            found.group(1) != null
                                ? Integer.parseInt(found.group(1))
                                : Integer.parseInt(found.group(2), 16))));
  }

  private State raw() {
    String end = "</" + element;
    State now = state;
    for (int i = text.indexOf('<', at); i >= 0; i = text.indexOf('<', i + 1)) {
      int left = text.length() - i;
      if (Elements.isTag(text, i, end)) {
        at = i + 1;
        element = "";
        inner = Prose.PLAIN;
        return State.TAG_OPEN;
      } else if ((left > 1 && end.regionMatches(true, 0, text, i, left))
          || (now == State.RAW_COMMENT && Elements.isTag(text, i, "<script"))) {
        return State.LOST;
      } else if (dialect == Dialect.HTML
          && element.equals("script")
          && text.startsWith("<!--", i)) {
        now = State.RAW_COMMENT;
      }
    }
    inner = inner == Prose.PLAIN ? inner : inner.after(text.substring(at));
    at = text.length();
    return now;
  }
}
