package org.froglingo.web.console;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.froglingo.access.Bounds;
import org.froglingo.access.Rights;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Order;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/** One term, and one page of the entries under it. A page costs the same wherever it lies. */
final class Browsing {
  private static final int PAGE = 50;

  private Browsing() {}

  static Json term(Call call) {
    return call.transact(
        frame -> {
          Entry entry = Names.entry(frame, call.text("term"));
          Stored term = entry.term();
          Descriptions descriptions = new Descriptions(frame);
          List<Entry> children = frame.view().indexes().steps(term, Bounds.ANY);
          String sought = call.text("seek");
          int from =
              sought.isEmpty()
                  ? call.number("from", 0, Integer.MAX_VALUE)
                  : position(children, key(frame, entry, sought));
          from = from < children.size() ? from : Math.max(0, children.size() - PAGE);
          List<Entry> page = children.subList(from, Math.min(children.size(), from + PAGE));
          return whole(call, frame, entry)
              .with(
                  "above",
                  IntStream.range(0, term.depth())
                      .mapToObj(depth -> descriptions.named(term.ancestor(depth)))
                      .toList())
              .with("from", from)
              .with("pageSize", PAGE)
              .with("total", children.size())
              .with("children", page.stream().map(descriptions::brief).toList())
              .with("grid", entry.isHome() ? null : Grid.of(frame, page));
        });
  }

  /** One entry, with all of its value. */
  static Json entry(Call call) {
    return call.transact(frame -> whole(call, frame, Names.readable(frame, call.text("term"))));
  }

  private static Json.Members whole(Call call, Frame frame, Entry entry) {
    Stored term = entry.term();
    Rights rights = frame.view().rights();
    Json.Members json = new Descriptions(frame).whole(entry);
    boolean admin = rights.administers(term);
    Stored place = admin && entry.assigner() instanceof Code code ? code.place() : term.home();
    return json.with("place", Descriptions.name(place))
        .with("relative", Descriptions.name(Notation.at(place), term))
        .with("fileName", term.minus() instanceof Name name ? name.text() : null)
        .with("source", admin && Sources.isEditable(entry))
        .with("path", path(call.visit().site(), term))
        .with(
            "deletable",
            frame.view().isAccount(term)
                ? rights.manages(term)
                : admin || rights.isPartnerIn(term));
  }

  /** The segments of the term's address on this host; null if it has no plain one. */
  private static @Nullable Json path(Stored site, Stored term) {
    if (!term.within(site)) {
      return null;
    }
    List<String> segments = new ArrayList<>();
    for (Stored at = term; !at.equals(site); at = at.plus()) {
      Key key =
          at.minus() instanceof Stored stored && stored.isIdentifier()
              ? stored.minus()
              : at.minus();
      String segment =
          key instanceof Name name
              ? name.text()
              : key instanceof Text || key instanceof Int ? Notation.at(site).text((Term) key) : "";
      // A browser would fold the dots away, and so reach another address.
      if (segment.isEmpty() || segment.equals(".") || segment.equals("..")) {
        return null;
      }
      segments.add(0, segment);
    }
    return segments.indexOf("_frog") == 0 ? null : Json.strings(segments);
  }

  /** The key that typed text stands for: a stored one if it spells one, else a constant or name. */
  private static Key key(Frame frame, Entry function, String text) {
    Spelling spelling = Names.spelling(frame, text);
    if (function.isHome()) {
      return spelling instanceof Spelling.Word word ? word.name() : new Name(text);
    }
    Entry known = frame.view().spelled(function.term(), spelling);
    return known != null
        ? known.key()
        : spelling instanceof Spelling.Fixed fixed && fixed.term() instanceof Constant constant
            ? constant
            : new Text(text);
  }

  /** How many of the entries come before a key. */
  static int position(List<Entry> entries, Key key) {
    int low = 0;
    int high = entries.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Order.compare(entries.get(middle).key(), key) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
