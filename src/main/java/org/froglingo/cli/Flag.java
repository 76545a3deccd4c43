package org.froglingo.cli;

import org.apache.commons.cli.Option;

/** The options of all forms. */
enum Flag {
  DATABASE("f", "database", "DIR", "The database folder (default ./frogdb, or FROG_DATABASE)"),
  JDBC("", "jdbc", "URL", "Keep the data in PostgreSQL (or FROG_JDBC)"),
  ZONE("", "zone", "ZONE", "Set the database's time zone, such as Europe/Oslo or -05:00"),
  SETTING("D", "set", "NAME=VALUE", "Give any setting, such as limit.depth=500000"),
  HELP("h", "help", "", "Show this help"),
  VERSION("", "version", "", "Show the version"),

  EXECUTE("e", "execute", "TEXT", "Run these statements, and stop at the first error"),
  BATCH("b", "batch", "FILE", "Run a file's statements likewise; - is standard input"),
  USER("", "user", "NAME", "Log in as this account, with the password in FROG_PASSWORD"),

  GENERATE("", "generate", "", "Make a password and print it, without asking"),
  PASSWORD_STDIN("", "password-stdin", "", "Take the password from standard input"),
  LABEL("", "label", "TEXT", "What a token is for"),
  DAYS("", "days", "N", "Let a token expire after so many days"),
  YES("y", "yes", "", "Delete without asking");

  private final String letter;
  private final String word;
  private final String value;
  private final String meaning;

  Flag(String letter, String word, String value, String meaning) {
    this.letter = letter;
    this.word = word;
    this.value = value;
    this.meaning = meaning;
  }

  String word() {
    return word;
  }

  String meaning() {
    return meaning;
  }

  Option option() {
    return new Option(letter.isEmpty() ? null : letter, word, !value.isEmpty(), meaning);
  }

  /** As the help lists it. */
  String synopsis() {
    return ((letter.isEmpty() ? "    " : "-" + letter + ", ") + "--" + word + " " + value)
        .stripTrailing();
  }

  @Override
  public String toString() {
    return letter.isEmpty() ? "--" + word : "-" + letter;
  }
}
