package org.froglingo.eval.library;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Values;
import org.froglingo.eval.builtin.BuiltinArguments;
import org.froglingo.eval.builtin.BuiltinGroup;
import org.froglingo.eval.builtin.BuiltinTable;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.Rows;
import org.froglingo.graph.text.RankedMatches;
import org.froglingo.graph.text.TableSearch;
import org.froglingo.graph.text.TextQuery;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** The built-in {@code search}. */
public final class SearchBuiltin implements BuiltinGroup {
  private static final int CHARACTERS_A_STEP = 4;

  /** What building an index takes for a moment, for each character. */
  private static final int BYTES_A_CHARACTER = 4;

  @Override
  public void declare(BuiltinTable table) {
    table.function(
        "search TABLE WORDS [COLUMNS]",
        "the keys of the rows whose strings have all the words, the best first",
        SearchBuiltin::search);
  }

  /** Searches what the frame's account can read of a table, on the statement's budget. */
  public static RankedMatches find(Frame frame, Stored table, TextQuery query) {
    Budget budget = frame.budget();
    return TableSearch.run(
        frame.view().searched(table),
        query,
        frame.execution().context().wordIndexes(),
        new TableSearch.Charges() {
          @Override
          public void beforeRun(long weight) {
            budget.stepMany(weight / CHARACTERS_A_STEP);
            budget.reserveBytes(BYTES_A_CHARACTER * weight);
          }

          @Override
          public void makeRoom(long bytes) {
            budget.makeRoomFor(bytes);
          }

          @Override
          public void keep(long bytes) {
            budget.countBytes(bytes);
          }
        });
  }

  private static Value search(BuiltinArguments in) {
    Frame frame = in.frame();
    Value given = frame.value(in.node(0));
    Term table =
        given instanceof HiddenNull hidden && hidden.passage() != null
            ? hidden.passage()
            : Values.term(frame, given);
    Term words = in.term(1);
    TextQuery query =
        TextQuery.of(words == Special.NULL ? "" : Values.text(frame, words), columns(in));
    in.budget().stepMany(query.words().size());
    if (table instanceof Stored stored) {
      return Rows.of(find(frame, stored, query));
    } else if (table == Special.NULL) {
      return Rows.of(List.of());
    }
    throw in.wrongArgument("a table", table);
  }

  private static @Nullable Set<String> columns(BuiltinArguments in) {
    if (in.count() < 3) {
      return null;
    }
    Set<String> names = new HashSet<>();
    for (Value item : in.items(2)) {
      if (!(item instanceof Text name)) {
        throw in.wrongArgument("the names of columns as strings", item);
      }
      in.budget().stepFor(name);
      names.add(name.value());
    }
    return names;
  }
}
