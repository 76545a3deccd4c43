package org.froglingo.eval.builtin;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.froglingo.data.Compound;
import org.froglingo.data.JsonValueReader;
import org.froglingo.data.ListValue;
import org.froglingo.data.RecordValue;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.eval.write.InsertNode;
import org.froglingo.term.Special;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.Words;

/** The built-ins on records and lists. */
public final class RecordBuiltins implements BuiltinGroup {
  @Override
  public void declare(BuiltinTable table) {
    table.function("items LIST", "the items of LIST, as rows", RecordBuiltins::items);
    table.function(
        "keys RECORD",
        "a list of the members' names, as strings",
        in ->
            mapRecord(
                in,
                record ->
                    Compounds.list(
                        in.frame(), record.members().keySet().stream().map(Text::new).toList())));
    table.function(
        "only RECORD LIST",
        "RECORD with just the members that LIST names",
        in -> mapRecord(in, record -> only(in, record)));
    table.function(
        "pair NAME VALUE",
        "a record of one member, whose name is the string NAME",
        RecordBuiltins::pair);
    table.function("isrecord X", "whether X is a record", in -> is(in, RecordValue.class));
    table.function("islist X", "whether X is a list", in -> is(in, ListValue.class));
    table.function(
        "asrecord TERM",
        "what is stored under TERM, as a record or a list",
        in -> StoredRecordReader.read(in.frame(), in.node(0)));
    table.form(
        "insert TABLE VALUE",
        "stores VALUE under a new integer key of TABLE, and gives the key",
        (compiler, arguments) -> new InsertNode(compiler, arguments.get(0), arguments.get(1)));
    table.function(
        "json X",
        "X as compact JSON text",
        in -> new Text(Compounds.json(in.frame(), in.frame().value(in.node(0)))));
    table.function(
        "fromjson S",
        "the value that the JSON text S spells",
        in ->
            in.map(
                Text.class,
                text ->
                    JsonValueReader.read(
                        text.value(),
                        in.frame().budget().limits(),
                        in.frame().budget()::countBytes)));
  }

  private static Value pair(BuiltinArguments in) {
    String name = Words.composed(in.as(in.term(0), Text.class).value());
    in.budget().countIfLarge(name.length());
    Frame frame = in.frame();
    return Compounds.record(frame, Map.of(name, Compounds.part(frame, frame.value(in.node(1)))));
  }

  private static Value is(BuiltinArguments in, Class<? extends Compound> kind) {
    Value value = in.frame().value(in.node(0));
    return Special.of(
        !(value instanceof UntrustedValue) && kind.isInstance(Values.compared(in.frame(), value)));
  }

  private static Value items(BuiltinArguments in) {
    Frame frame = in.frame();
    return Rows.of(Compounds.rowsOf(frame, Compounds.list(frame, in.items(0))));
  }

  private static Value mapRecord(BuiltinArguments in, Function<RecordValue, Value> mapping) {
    Value value = in.frame().plain(in.node(0));
    if (value instanceof RecordValue record) {
      return mapping.apply(record);
    } else if (value == Special.NULL) {
      return value;
    }
    throw in.wrongArgument("a record", value);
  }

  private static Value only(BuiltinArguments in, RecordValue record) {
    Set<String> names = new HashSet<>();
    for (Value item : in.items(1)) {
      if (!(item instanceof Text name)) {
        throw in.wrongArgument("the members' names as strings", item);
      }
      in.frame().budget().stepForSize(name.value().length());
      names.add(Words.composed(name.value()));
    }
    in.frame().budget().stepMany(record.members().size());
    Map<String, Value> kept = new LinkedHashMap<>(record.members());
    kept.keySet().retainAll(names);
    return Compounds.record(in.frame(), kept);
  }
}
