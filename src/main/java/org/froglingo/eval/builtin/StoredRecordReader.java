package org.froglingo.eval.builtin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.data.Compound;
import org.froglingo.data.ListValue;
import org.froglingo.data.RecordValue;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.value.Canon;
import org.froglingo.graph.Entry;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Name;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.Words;

/**
 * Implements {@code asrecord}. It reads what an export would: the keys 1, 2, 3 and so on make a
 * list, any others a record in the order of their creation, and rules give their values.
 */
final class StoredRecordReader {
  private StoredRecordReader() {}

  static Value read(Frame frame, Node argument) {
    Value value = frame.plain(argument);
    return value instanceof Stored term
        ? under(frame, term, 0)
        : value == Special.VOID ? RecordValue.EMPTY : Compounds.part(frame, value);
  }

  private static Compound under(Frame frame, Stored term, int depth) {
    if (depth >= Compound.MAX_DEPTH) {
      throw Compound.tooDeep();
    }
    // A rule among them may call asrecord again, so this recursion counts toward the call depth.
    frame.budget().enter(2);
    List<Entry> parts = new ArrayList<>();
    boolean isList = true;
    for (Entry entry : frame.view.children(term)) {
      frame.budget().countRow(1);
      if (!entry.term().hasVariable()) {
        parts.add(entry);
        isList &= entry.key() instanceof Int position && position.value() == parts.size();
      }
    }
    Compound compound = isList ? list(frame, parts, depth) : record(frame, parts, depth);
    frame.budget().leave(2);
    return compound;
  }

  private static ListValue list(Frame frame, List<Entry> parts, int depth) {
    List<Value> items = new ArrayList<>();
    for (Entry part : parts) {
      items.add(value(frame, part, depth));
    }
    return Compounds.list(frame, items);
  }

  private static RecordValue record(Frame frame, List<Entry> parts, int depth) {
    parts.sort(Comparator.comparingLong(entry -> entry.term().id()));
    Map<String, Value> members = new LinkedHashMap<>();
    for (Entry part : parts) {
      String name = Words.composed(name(frame, part));
      frame.budget().countBytes(name.length());
      String unique = name;
      // The keys 1 and "1" have the same name.
      for (int copy = 2; members.containsKey(unique); copy++) {
        frame.budget().stepForSize(name.length());
        unique = name + "_" + copy;
      }
      members.put(unique, value(frame, part, depth));
    }
    return Compounds.record(frame, members);
  }

  private static String name(Frame frame, Entry entry) {
    if (entry.key() instanceof Stored key
        && key.minus() instanceof Name name
        && (key.plus().equals(entry.term().home()) || key.equals(Stored.ANYONE))) {
      return name.text();
    }
    return entry.key() instanceof Name name
        ? name.text()
        : frame.notation().text((Term) entry.key());
  }

  private static Value value(Frame frame, Entry entry, int depth) {
    if (entry.assigner() == null) {
      return under(frame, entry.term(), depth + 1);
    } else if (entry.assigner() instanceof Constant constant) {
      return constant == Special.VOID ? RecordValue.EMPTY : constant;
    } else if (entry.assigner() instanceof Code code && code.isPage()) {
      return new Text("<page>");
    }
    return Compounds.part(frame, Canon.of(frame.view, entry));
  }
}
