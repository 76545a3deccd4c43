package org.froglingo.eval;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.froglingo.data.Compound;
import org.froglingo.data.CompoundText;
import org.froglingo.data.ListValue;
import org.froglingo.data.MeteredText;
import org.froglingo.data.RecordValue;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Limit;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.cost.Cost;

/** Makes records and lists from values, within the limits, and takes their parts. */
public final class Compounds {
  private static final int BYTES_PER_ITEM = 8;
  private static final int BYTES_PER_MEMBER = 56;
  private static final int BYTES_PER_COMPOUND = 64;

  private Compounds() {}

  /** A record of members that are {@link #part parts} already. */
  public static RecordValue record(Frame frame, Map<String, ? extends Value> members) {
    countRecord(frame, members.keySet());
    return limited(frame, RecordValue.of(members));
  }

  /** A record whose members are evaluated now. It is counted first, since one may recurse. */
  public static RecordValue record(Frame frame, List<String> names, List<Node> values) {
    countRecord(frame, names);
    Map<String, Value> members = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      members.put(names.get(i), part(frame, frame.value(values.get(i))));
    }
    return limited(frame, RecordValue.of(members));
  }

  /** The names are shared, but each is read through for accents to compose. */
  private static void countRecord(Frame frame, Collection<String> names) {
    long characters = 0;
    for (String name : names) {
      characters += name.length();
    }
    frame.budget().countBytes(BYTES_PER_COMPOUND + (long) BYTES_PER_MEMBER * names.size());
    stepForNames(frame, characters);
  }

  private static void stepForNames(Frame frame, long characters) {
    if (Cost.ofCharacters(characters) > 0) {
      frame.budget().stepForSize(characters);
    }
  }

  /** A list of what some nodes give. Each item is counted before it is added. */
  public static ListValue listOfValues(Frame frame, List<Node> nodes) {
    frame.budget().countBytes(BYTES_PER_COMPOUND + (long) BYTES_PER_ITEM * nodes.size());
    List<Value> items = new ArrayList<>();
    for (Node node : nodes) {
      addItems(frame, frame.value(node), items);
    }
    return limited(frame, ListValue.of(items));
  }

  /** A list of items that are {@link #part parts} already. */
  public static ListValue list(Frame frame, List<? extends Value> items) {
    frame.budget().countBytes(BYTES_PER_COMPOUND + (long) BYTES_PER_ITEM * items.size());
    return limited(frame, ListValue.of(items));
  }

  private static <C extends Compound> C limited(Frame frame, C compound) {
    frame.budget().require(Limit.BUILT, compound.weight());
    return compound;
  }

  /**
   * A value as a member or an item. Whatever code it stands for runs now, so that a compound can
   * pass between accounts as data. Rows become a list, and void becomes null.
   */
  public static Value part(Frame frame, Value value) {
    frame.budget().step();
    if (value instanceof Canon canon) {
      return part(frame, frame.value(Node.computing(inner -> Reduction.reduce(inner, canon))));
    }
    if (value instanceof UntrustedValue untrusted) {
      // The mark goes on each term, not on a whole record or list.
      Value inside = part(frame, untrusted.value());
      return inside instanceof Term ? UntrustedValue.of(inside, untrusted.wasStored()) : inside;
    }
    Value shown = Values.unwrap(value);
    if (shown instanceof PageCall page) {
      return frame.value(Node.computing(inner -> inner.render(page)));
    } else if (shown instanceof Rows) {
      return listOfValues(frame, List.of(Node.of(shown)));
    } else if (shown instanceof Compound || shown instanceof Compound.Output) {
      return shown;
    }
    return shown == Special.VOID ? Special.NULL : Values.term(frame, value);
  }

  /** Adds what a value gives inside brackets: nothing for void, and an item for each row. */
  public static void addItems(Frame frame, Value value, List<Value> items) {
    Value rows = UntrustedValue.open(value) instanceof Rows inside ? inside : value;
    if (rows instanceof Rows many) {
      frame.budget().countBytes((long) BYTES_PER_ITEM * many.rows().size());
    }
    for (List<Value> row : Rows.rowsOf(rows)) {
      items.add(
          row.size() == 1
              ? part(frame, row.get(0))
              : list(frame, row.stream().map(cell -> part(frame, cell)).toList()));
    }
  }

  /** A list as rows of one column, and any other value as {@link Rows#rowsOf} gives it. */
  public static List<List<Value>> rowsOf(Frame frame, Value value) {
    if (!(value instanceof ListValue list)) {
      return Rows.rowsOf(value);
    }
    List<List<Value>> rows = new ArrayList<>();
    for (Value item : list.items()) {
      frame.budget().countRow(1);
      rows.add(List.of(item));
    }
    return rows;
  }

  /** Applies a compound to an argument. A bare name stands for itself, and is not evaluated. */
  static Value select(Frame frame, Compound compound, Node argument) {
    if (compound instanceof RecordValue record
        && argument.spelling() instanceof Spelling.OfName name) {
      return member(frame, record, name.name());
    }
    Term key = Values.comparedTerm(frame, frame.value(argument));
    if (compound instanceof RecordValue record) {
      if (key instanceof Stored term && term.minus() instanceof Name name) {
        return member(frame, record, name);
      }
      return key instanceof Text text ? record.get(text.value()) : Special.NULL;
    }
    return (key instanceof Numeric number && number.asKey() instanceof Int position)
        ? ((ListValue) compound).get(position.value())
        : Special.NULL;
  }

  private static Value member(Frame frame, RecordValue record, Name name) {
    stepForNames(frame, name.text().length());
    return record.get(name.text());
  }

  /** Two records merged, where the right one wins, or two lists joined. */
  public static Compound add(Frame frame, Value left, Value right) {
    if (left instanceof RecordValue a && right instanceof RecordValue b) {
      Map<String, Value> members = new LinkedHashMap<>(a.members());
      members.putAll(b.members());
      return record(frame, members);
    } else if (left instanceof ListValue a && right instanceof ListValue b) {
      return list(frame, Stream.concat(a.items().stream(), b.items().stream()).toList());
    }
    throw Fault.FAILED.of(
        "The operator + takes two records or two lists, not %s and %s."
            .formatted(Values.brief(left), Values.brief(right)));
  }

  /**
   * A compound that holds only terms: a page in it becomes its text. It is charged as if it were
   * written out, which is what callers go on to do. An untrusted term loses its mark, so the result
   * is only to be shown or compared.
   */
  public static Compound ofTerms(Frame frame, Compound compound) {
    frame.budget().countBytes(compound.weight());
    return compound.isPlainData()
        ? compound
        : compound.mapLeaves(part -> Values.comparedTerm(frame, part));
  }

  /** Any value as compact JSON. */
  public static String json(Frame frame, Value value) {
    Value part = part(frame, value);
    Value data =
        part instanceof Compound compound
            ? ofTerms(frame, compound)
            : Values.comparedTerm(frame, part);
    MeteredText text = new MeteredText((kept, more) -> frame.budget().checkLength(kept + more));
    CompoundText.json(data, frame.notation(), text);
    return frame.budget().countedText(text.toString()).value();
  }
}
