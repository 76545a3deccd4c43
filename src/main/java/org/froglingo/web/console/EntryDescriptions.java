package org.froglingo.web.console;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.froglingo.access.View;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Assigner;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.web.console.ConsoleJson.LateString;
import org.jspecify.annotations.Nullable;

/**
 * Describes entries as JSON, showing only what the frame's account may see: source if its rights
 * allow that, and the target of a reference if the target is readable.
 */
final class EntryDescriptions {
  /** A list shows this much of a string or a rule. */
  private static final int BRIEF_LENGTH = 200;

  private static final Pattern BIDI_CONTROLS = Pattern.compile("[\\u202a-\\u202e\\u2066-\\u2069]");

  private final Frame frame;
  private final View view;

  EntryDescriptions(Frame frame) {
    this.frame = frame;
    this.view = frame.view();
  }

  /** Describes a term by name alone. It may be unreadable, but is part of a readable term. */
  ConsoleJson.ObjectValue named(Stored term) {
    return ConsoleJson.object()
        .with("name", name(term))
        .with("label", label(term))
        .with("open", view.entry(term) != null || view.rights().passesThrough(term));
  }

  ConsoleJson.ObjectValue brief(Entry entry) {
    return describe(entry, BRIEF_LENGTH);
  }

  ConsoleJson.ObjectValue full(Entry entry) {
    return describe(entry, Integer.MAX_VALUE);
  }

  private ConsoleJson.ObjectValue describe(Entry entry, int maxLength) {
    frame.budget().countRow(8);
    Stored term = entry.term();
    ConsoleJson.ObjectValue json = named(term);
    if (!view.reads(term)) {
      return json.with("kind", "passage");
    }
    json.with("admin", view.rights().administers(term));
    boolean seesSource = view.rights().seesSource(term);
    Code range = entry.range();
    json.with("range", seesSource && range != null ? truncate(range.source(), maxLength) : null);
    Assigner assigner = entry.assigner();
    if (assigner instanceof Constant constant) {
      if (constant instanceof Numeric) {
        frame.budget().stepToPrint(constant);
      }
      return constant(json, constant, maxLength);
    } else if (assigner instanceof Reference) {
      Entry target = target(entry);
      return json.with("kind", "reference")
          .with("target", target == null ? null : name(target.term()))
          .with("value", target == null ? null : name(Notation.at(term.home()), target.term()));
    } else if (assigner instanceof Code code) {
      json.with("kind", code.isPage() ? "page" : "rule");
      return seesSource && (!code.isPage() || maxLength > BRIEF_LENGTH)
          ? text(json, code.source(), maxLength)
          : json;
    }
    int count = view.children(term).size();
    String kind =
        view.isAccount(term)
            ? "account"
            : entry.isHome() ? "home" : count > 0 ? "function" : "bare";
    boolean key =
        kind.equals("bare") && view.indexes().withKey(term, Stored.ROOT).iterator().hasNext();
    return json.with("kind", kind)
        .with("count", count)
        .with("cases", view.cases(term).size())
        .with("key", key);
  }

  /** What an entry refers to, if that is there and readable. */
  @Nullable Entry target(Entry entry) {
    return view.reads(entry.term()) && entry.assigner() instanceof Reference reference
        ? view.entry(reference.target())
        : null;
  }

  static ConsoleJson.ObjectValue constant(
      ConsoleJson.ObjectValue json, Constant constant, int maxLength) {
    if (constant instanceof Text text) {
      return text(json.with("kind", "text"), text.value(), maxLength);
    } else if (constant instanceof Binary file) {
      return json.with("kind", "file")
          .with("value", truncate(file.name(), maxLength))
          .with("type", file.type())
          .with("size", file.size());
    }
    json.with("kind", constant instanceof Numeric ? "number" : "word");
    return text(json, Notation.at(Stored.ROOT).exact().print(constant), maxLength);
  }

  private static ConsoleJson.ObjectValue text(
      ConsoleJson.ObjectValue json, String text, int maxLength) {
    return json.with("value", truncate(text, maxLength)).with("cut", text.length() > maxLength);
  }

  static String truncate(String text, int maxLength) {
    if (text.length() <= maxLength) {
      return text;
    }
    return text.substring(
            0, Character.isLowSurrogate(text.charAt(maxLength)) ? maxLength - 1 : maxLength)
        + "…";
  }

  /**
   * The absolute name, which reads back as the same term from any stand. Names are printed late,
   * because one long key is in the names of all terms under it.
   */
  static LateString name(Stored term) {
    return new LateString(() -> escapeBidi(Notation.absolute(term)));
  }

  static LateString name(Notation notation, Stored term) {
    return new LateString(() -> escapeBidi(notation.print(term)));
  }

  /** Escapes bidirectional control characters, with which one name could look like another. */
  private static String escapeBidi(String name) {
    return BIDI_CONTROLS
        .matcher(name)
        .replaceAll(mark -> "\\\\u" + HexFormat.of().toHexDigits(mark.group().charAt(0)));
  }

  /** The last key of a term, as it would be typed. */
  static LateString label(Stored term) {
    return term.minus() instanceof Name name && !term.isRoot()
        ? new LateString(() -> escapeBidi(Notation.name(name.text(), false)))
        : name(Notation.at(term.plus()), term);
  }
}
