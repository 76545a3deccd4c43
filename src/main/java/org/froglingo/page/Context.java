package org.froglingo.page;

import org.jspecify.annotations.Nullable;
import org.owasp.encoder.Encode;

/**
 * Where a browser would be after reading the output so far, which decides how the next value is
 * escaped. It follows what is really written, markup from literals and {@code raw} included.
 *
 * @param element the tag being read, or the element whose raw text this is, in lower case
 * @param quote the mark that ends the attribute's value; a space if it has none
 */
record Context(
    Dialect dialect, State state, String element, String attribute, char quote, Embedded inner) {
  /** The states of HTML's tokenizer that matter for escaping. */
  enum State {
    TEXT,
    TAG_OPEN,
    TAG_NAME,
    TAG,
    ATTRIBUTE_NAME,
    AFTER_ATTRIBUTE_NAME,
    BEFORE_VALUE,
    VALUE,
    RAW,
    /** In a script that has opened an HTML comment, which changes where the script ends. */
    RAW_COMMENT,
    COMMENT,
    CDATA,
    DECLARATION,
    /** After markup that cannot be followed with certainty. */
    LOST
  }

  static Context start(Dialect dialect) {
    return new Context(dialect, State.TEXT, "", "", ' ', Prose.PLAIN);
  }

  Context after(String markup) {
    return state == State.TEXT && markup.indexOf('<') < 0
        ? this
        : new ContextScan(this).over(markup);
  }

  /** Whether a value, once escaped, leaves this context as it is. */
  boolean isSteady() {
    return inner instanceof Prose && state != State.BEFORE_VALUE;
  }

  /** Whether an attribute could start here, after a space. */
  boolean isInTag() {
    return switch (state) {
      case TAG_NAME, TAG, ATTRIBUTE_NAME, AFTER_ATTRIBUTE_NAME -> true;
      case VALUE -> quote == ' ';
      default -> false;
    };
  }

  boolean isScriptCode() {
    return inner instanceof JavaScript script && script.isCode();
  }

  /** Why no value may stand here; null if one may. */
  @Nullable String refusal() {
    String where =
        switch (state) {
          case TEXT, COMMENT, CDATA -> null;
          case BEFORE_VALUE, VALUE, RAW, RAW_COMMENT -> inner.refusal();
          case DECLARATION -> "in a declaration or a processing instruction";
          case LOST -> "after a script whose end is unclear";
          default -> "in a tag, outside any attribute's value; use frog:NAME=(...)";
        };
    return where == null ? null : unsafe(where);
  }

  static String unsafe(String where) {
    return "A value cannot be written safely " + where + ".";
  }

  /** A value as it is written here, where there must be no {@link #refusal}. */
  String escape(String value, boolean quoted) {
    String text = inner.escape(value, quoted);
    return switch (state) {
      case COMMENT -> Escaping.of(text).replace("-", "&#45;");
      case CDATA ->
          text.indexOf(']') < 0 && text.indexOf('>') < 0
              ? Encode.forCDATA(text)
              : "]]>" + Escaping.of(text) + "<![CDATA[";
      case BEFORE_VALUE, VALUE ->
          quote == ' ' ? Encode.forHtmlUnquotedAttribute(text) : Escaping.of(text);
      case RAW, RAW_COMMENT -> inner == Prose.PLAIN ? Escaping.of(text) : text;
      default -> Escaping.of(text);
    };
  }
}
