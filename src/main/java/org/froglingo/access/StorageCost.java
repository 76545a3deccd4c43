package org.froglingo.access;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.froglingo.graph.Entry;
import org.froglingo.term.Assigner;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.EngineKey;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of heap that something stored will take when the database is next opened, with its
 * share of the indexes. Nothing is shared then, so one string under many keys counts each time. The
 * figures are a little above those measured with compressed pointers.
 *
 * <p>An instance remembers long strings and long terms, so that meeting one many times is cheap.
 */
public final class StorageCost {
  public static final long ACCOUNT = 1000;

  /** For each run of 64 ids with a term in it, which takes an array in several maps. */
  static final long ID_RUN = 800;

  private static final long ENTRY = 100;
  private static final long CHILD_INDEX = 60;
  private static final long OBJECT = 24;
  private static final long STRING = 64;
  private static final long REFERENCE = 100;
  private static final long GRANT = 400;
  private static final long TOKEN = 500;

  /** No sign-in is refused, so an account that has none is charged for its first beforehand. */
  static final long FIRST_SIGN_IN = TOKEN + STRING + Token.FROM_RULE.length();

  /** The string that takes an account's place as a key when the account is deleted. */
  static final long ACCOUNT_AS_KEY = STRING + 2 * RetainedEntries.MAX_KEY_LENGTH;

  /** The collector keeps a large array in regions of its own, and may waste as much again. */
  private static final long LARGE_STRING = 128 << 10;

  private static final int LONG = 1000;

  /**
   * A real of over 200 digits, and so at least this many bits, keeps a copy of its leading ones.
   */
  private static final int LONG_REAL_BITS = 664;

  private static final int LEADING_DIGITS_COPY = 200;

  private final IdentityHashMap<String, Long> strings = new IdentityHashMap<>();
  private final Map<Stored, Long> terms = new HashMap<>();
  private long content;

  /**
   * The bytes of the strings and digits in all that was priced so far, without the memory around
   * them.
   */
  long content() {
    return content;
  }

  public long of(Entry entry) {
    Assigner assigner = entry.assigner();
    return ENTRY
        + key(entry.key())
        + code(entry.range())
        + (assigner == null ? CHILD_INDEX : assigner(assigner));
  }

  public long of(Grant grant) {
    Grant.Range range = grant.range();
    return GRANT + (range == null ? 0 : string(range.variable()) + code(range.condition()));
  }

  public long of(Token token) {
    long bytes = TOKEN + string(token.label());
    return token.kind() == Token.Kind.SIGN_IN ? Math.max(bytes, FIRST_SIGN_IN) : bytes;
  }

  private long key(Key key) {
    if (key instanceof Stored) {
      return 0;
    } else if (key instanceof Int) {
      return OBJECT;
    } else if (key instanceof Name name) {
      return string(name.text());
    } else if (key instanceof Variable variable) {
      return string(variable.name());
    } else if (key instanceof EngineKey engineKey) {
      return OBJECT + assigner(engineKey.value());
    }
    return assigner((Constant) key);
  }

  private long assigner(Assigner assigner) {
    if (assigner instanceof Int) {
      return OBJECT;
    } else if (assigner instanceof Text text) {
      return string(text.value());
    } else if (assigner instanceof Reference reference) {
      return REFERENCE + mention(reference.target()) + mention(reference.author());
    } else if (assigner instanceof Code code) {
      return code(code);
    } else if (assigner instanceof Numeric number) {
      int bits = number.decimal().unscaledValue().bitLength();
      content += bits / Byte.SIZE;
      return STRING
          + (bits < Long.SIZE ? 0 : STRING + bits / Byte.SIZE)
          + (bits < LONG_REAL_BITS ? 0 : LEADING_DIGITS_COPY);
    } else if (assigner instanceof Binary file) {
      long author = file.origin() == null ? 0 : mention(file.origin().author());
      return STRING + string(file.digest()) + string(file.name()) + string(file.type()) + author;
    }
    return 0;
  }

  private long code(@Nullable Code code) {
    if (code == null) {
      return 0;
    }
    long bytes = STRING + string(code.source()) + mention(code.place()) + mention(code.author());
    for (String builtin : code.builtins()) {
      bytes += string(builtin);
    }
    return bytes;
  }

  /**
   * Mentioning a term keeps all its parts in memory, even after they are deleted and so no longer
   * charged. That matters only for a term with long keys or many parts.
   */
  private long mention(Stored term) {
    long before = content;
    long bytes = parts(term);
    content = before;
    return Math.max(0, bytes - LONG);
  }

  private long parts(Stored term) {
    Long known = terms.get(term);
    if (known != null) {
      return known;
    }
    long bytes = 0;
    for (Stored at = term; !at.isRoot(); at = at.plus()) {
      bytes += OBJECT + (at.minus() instanceof Stored key ? parts(key) : key(at.minus()));
    }
    if (bytes > LONG) {
      terms.put(term, bytes);
    }
    return bytes;
  }

  private long string(String text) {
    long bytes =
        text.length() < LONG ? width(text) : strings.computeIfAbsent(text, StorageCost::width);
    content += bytes;
    return STRING + (bytes > LARGE_STRING ? 2 * bytes : bytes);
  }

  /** Java takes one byte for each character if all are in Latin-1, and otherwise two. */
  private static long width(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return 2L * text.length();
      }
    }
    return text.length();
  }
}
