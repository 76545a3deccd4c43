package org.froglingo.term;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The rules for spelling names, and the words that are special. The lexer and {@link Notation}
 * share them, so that what is printed can be read back.
 */
public final class Words {
  /** Never identifiers, unless in backquotes. */
  private static final Set<String> RESERVED =
      Set.of("and", "or", "not", "isa", "null", "true", "false", "void", "signature");

  /** Special at the start of an expression only. */
  private static final Set<String> COMMANDS =
      Set.of(
          ("create record update delete select is_there explain print ls load cd whereami quit"
                  + " passwd addusr sususr actiusr delusr login logout"
                  + " grtacc grtadm echpriv rempriv susparti actiparti")
              .split(" "));

  /** Built-ins that have a value by themselves, and so would hide an identifier standing alone. */
  private static final Set<String> VALUES =
      Set.of("timestamp", "token", "visitor", "error", "integer", "real", "string", "stream");

  private static final int MOST_MARKS = 64;

  private Words() {}

  /** The reserved words and the commands, for highlighting and completion. */
  public static List<String> keywords() {
    return Stream.concat(RESERVED.stream(), COMMANDS.stream()).sorted().toList();
  }

  public static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  public static boolean isCommand(String word) {
    return COMMANDS.contains(word);
  }

  /** Where the word that a text ends with starts; its length if it ends with none. */
  public static int startOfLast(String text) {
    int start = text.length();
    while (start > 0 && continuesWord(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
    return start;
  }

  public static boolean isBuiltInValue(String word) {
    return VALUES.contains(word);
  }

  public static boolean startsWord(int codePoint) {
    return codePoint == '_' || Character.isLetterOrDigit(codePoint);
  }

  public static boolean continuesWord(int codePoint) {
    return startsWord(codePoint) || codePoint == '.' || isMark(codePoint);
  }

  /** Whether a word is ASCII digits with at most one point, which digits follow. */
  public static boolean isNumber(String word) {
    int point = word.indexOf('.');
    for (int i = 0; i < word.length(); i++) {
      if (i != point && (word.charAt(i) < '0' || word.charAt(i) > '9')) {
        return false;
      }
    }
    return !word.isEmpty() && point != word.length() - 1;
  }

  /** Whether a name reads as an identifier without backquotes. */
  public static boolean isPlain(String name) {
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      if (!continuesWord(name.codePointAt(i))) {
        return false;
      }
    }
    return !name.isEmpty()
        && startsWord(name.codePointAt(0))
        && !isNumber(name)
        && !isReserved(name);
  }

  /**
   * Names are compared in composed form, however an editor or a file system wrote the accents. A
   * name with more marks in a row than any language has stays as it is, because putting marks in
   * order takes quadratic time.
   */
  public static String composed(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x300) {
        String composed =
            hasTooManyMarks(name) ? name : Normalizer.normalize(name, Normalizer.Form.NFC);
        // Many records can share a long name, so none may keep an equal copy.
        return composed.equals(name) ? name : composed;
      }
    }
    return name;
  }

  /** Whether some word of a text passes a test. Strings and comments are searched too. */
  public static boolean hasWord(String text, Predicate<String> test) {
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || !continuesWord(text.charAt(at))) {
        if (at > start && test.test(text.substring(start, at))) {
          return true;
        }
        start = at + 1;
      }
    }
    return false;
  }

  private static boolean hasTooManyMarks(String name) {
    int marks = 0;
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      marks = isMark(name.codePointAt(i)) ? marks + 1 : 0;
      if (marks > MOST_MARKS) {
        return true;
      }
    }
    return false;
  }

  /** Whether a code point is an accent or another mark that joins the letter before it. */
  public static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}
