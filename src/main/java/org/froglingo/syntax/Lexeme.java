package org.froglingo.syntax;

/** One word or sign of a source. {@code text} is its meaning: a string's has no quotes. */
record Lexeme(Kind kind, String text, int start, int end) {
  enum Kind {
    WORD,
    QUOTED_NAME,
    NUMBER,
    STRING,
    DATE,
    VARIABLE,
    FIELD,
    SIGN,
    END
  }

  boolean is(String signOrWord) {
    return (kind == Kind.SIGN || kind == Kind.WORD) && text.equals(signOrWord);
  }
}
