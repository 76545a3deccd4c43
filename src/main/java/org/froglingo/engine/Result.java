package org.froglingo.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.froglingo.data.Compound;
import org.froglingo.data.CompoundText;
import org.froglingo.data.MeteredText;
import org.froglingo.term.Binary;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** What a statement gives. It is immutable, and does not change when the database does. */
public sealed interface Result {
  Result VOID = new Single(Special.VOID);

  /** One term, which may be null or void. A file comes as a {@link File} instead. */
  record Single(Term term) implements Result {}

  /** The rows of a select. */
  record Table(List<List<Term>> rows) implements Result {}

  /** A record or a list. Its parts are terms, records and lists. */
  record Data(Compound value) implements Result {}

  /** The rows of a select in which some cell is a record or a list. The other cells are terms. */
  record DataRows(List<List<Value>> rows) implements Result {
    /** The same rows, with each record and list as a string of its JSON. */
    public Table asTable(Notation notation) {
      return asTable(notation, length -> {});
    }

    /** The meter is told the length of each piece of JSON before it is kept. */
    public Table asTable(Notation notation, LongConsumer meter) {
      Function<Value, Term> asTerm =
          cell -> {
            if (cell instanceof Term term) {
              return term;
            }
            MeteredText text = new MeteredText((kept, more) -> meter.accept(more));
            CompoundText.json(cell, notation, text);
            return new Text(text.toString());
          };
      return new Table(rows.stream().map(row -> row.stream().map(asTerm).toList()).toList());
    }
  }

  /** The items of a sequence, two or more. */
  record Items(List<Result> items) implements Result {}

  /** What a command printed, with its media type. */
  record Lines(String text, String type) implements Result {}

  /**
   * A rendered page. It is {@code live} if the site's own account or root supplied it, so that a
   * browser may run its scripts. A page {@code ofSubAccount}, an account under the site, may be
   * shown without them.
   */
  record Page(String text, boolean xml, boolean live, boolean ofSubAccount) implements Result {
    public Page(String text, boolean xml, boolean live) {
      this(text, xml, live, false);
    }
  }

  /**
   * A file, which {@link Database#open} reads. It is {@code live} as a page is, and {@code printed}
   * if the statement asked for its content.
   */
  record File(Binary file, boolean live, boolean printed) implements Result {}

  record Redirect(String path) implements Result {}

  /** What {@code respond} chose. A null status or type is the one that the body has by itself. */
  record Response(
      @Nullable Integer status, @Nullable String type, Map<String, String> headers, Result body)
      implements Result {}

  /** A URI named a folder, without the final slash. */
  record Folder() implements Result {}
}
