package org.froglingo.web.console;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.froglingo.access.Bounds;
import org.froglingo.access.Indexes;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;

/** The terms one link away from a term, by plus-term, minus-term or assigner, in each direction. */
final class Neighbourhood {
  /**
   * How many are shown of the entries that use the term as a key, and of those that refer to it.
   */
  private static final int MOST_INCOMING = 3;

  private Neighbourhood() {}

  static Json of(Call call) {
    return call.transact(
        frame -> {
          Entry entry = Names.entry(frame, call.text("term"));
          Stored term = entry.term();
          Indexes indexes = frame.view().indexes();
          List<Entry> children = indexes.steps(term, Bounds.ANY);
          int from = call.number("from", 0, children.size());
          int to = Math.min(children.size(), from + call.number("size", 5, 12));
          Json.Members json =
              linked(frame, entry)
                  .with("plus", term.isRoot() ? null : node(frame, term.plus()))
                  .with("from", from)
                  .with("total", children.size())
                  .with(
                      "children",
                      children.subList(from, to).stream()
                          .map(child -> linked(frame, child))
                          .toList());
          return frame.view().reads(term)
              ? json.with("users", some(frame, indexes.using(term, Stored.ROOT)))
                  .with("referrers", some(frame, indexes.holding(term)))
              : json;
        });
  }

  /** An entry with the ends of its two arrows. */
  private static Json.Members linked(Frame frame, Entry entry) {
    Entry target = new Descriptions(frame).target(entry);
    return node(frame, entry.term())
        .with("minus", entry.key() instanceof Stored key ? node(frame, key) : null)
        .with("assigner", target == null ? null : node(frame, target.term()));
  }

  private static Json.Members node(Frame frame, Stored term) {
    Descriptions descriptions = new Descriptions(frame);
    Entry entry = frame.view().entry(term);
    return (entry == null
            ? descriptions.named(term).with("kind", "passage")
            : descriptions.brief(entry))
        .with("relative", Descriptions.name(Notation.at(term.home()), term));
  }

  private static Json some(Frame frame, Iterable<Entry> entries) {
    List<Json> nodes = new ArrayList<>();
    Iterator<Entry> rest = entries.iterator();
    while (nodes.size() < MOST_INCOMING && rest.hasNext()) {
      nodes.add(node(frame, rest.next().term()));
    }
    return Json.object().with("nodes", nodes).with("more", rest.hasNext());
  }
}
