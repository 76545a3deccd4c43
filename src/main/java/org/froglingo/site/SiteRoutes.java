package org.froglingo.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.froglingo.access.EngineEntries;
import org.froglingo.access.EnginePath;
import org.froglingo.access.Snapshot;
import org.froglingo.access.View;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Int;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * The routes of one site, which are {@link EngineEntries} of its account. They form a tree with a
 * level for each segment, so a look-up follows the path and never visits other routes. This class
 * checks no rights.
 */
public final class SiteRoutes {
  /** A pattern, and the rule that answers it. */
  public record Route(RoutePattern pattern, Code code) {}

  // A literal segment is stored as a string key, so no path can spell one of these.
  private static final Constant ENDS_HERE = Int.of(0);
  private static final Constant VARIABLE = Int.of(1);
  private static final Constant REST = Int.of(2);

  /** A look-up runs before any statement, so no limit on time bounds it. */
  private static final int MOST_VISITS = 300;

  private static final int ROUTE_BYTES = 256;
  private static final int SEGMENT_BYTES = 128;

  private final EngineEntries entries;
  private final EnginePath root;

  private SiteRoutes(EngineEntries entries, Stored site) {
    this.entries = entries;
    this.root = EnginePath.of(site, "routes");
  }

  /** For reading only. */
  public static SiteRoutes of(Snapshot snapshot, Stored site) {
    return new SiteRoutes(EngineEntries.of(snapshot), site);
  }

  /** The routes of the site in which a term lies, in the view's transaction. */
  public static SiteRoutes at(View view, Stored term) {
    return new SiteRoutes(EngineEntries.of(view), SiteOptions.siteOf(view, term));
  }

  /** The route that has this pattern's shape, or null. */
  public @Nullable Route get(RoutePattern pattern) {
    return read(pathOf(pattern));
  }

  /** Stores a route, in place of any with the same shape. */
  public void put(Route route) {
    if (!route.equals(get(route.pattern()))) {
      remove(route.pattern());
      entries.put(pathOf(route.pattern()).at(route.pattern().toString()), route.code());
    }
  }

  public void remove(RoutePattern pattern) {
    entries.remove(pathOf(pattern));
  }

  /** The routes of any method that match a path's decoded segments, the best first. */
  public List<Route> matching(List<String> path) {
    List<Route> found = new ArrayList<>(2);
    match(root, path, 0, found, new AtomicInteger());
    return found;
  }

  private void match(
      EnginePath at, List<String> path, int index, List<Route> found, AtomicInteger visits) {
    if (!entries.contains(at)) {
      return;
    } else if (visits.incrementAndGet() + found.size() > MOST_VISITS) {
      throw Fault.LIMIT.of(
          "Over the limit on routes and their segments that fit one path: " + MOST_VISITS + ".");
    } else if (index == path.size()) {
      addEndingAt(at, found);
      return;
    }
    match(at.at(Words.composed(path.get(index))), path, index + 1, found, visits);
    if (!path.get(index).isEmpty()) {
      match(at.at(VARIABLE), path, index + 1, found, visits);
    }
    addEndingAt(at.at(REST), found);
  }

  /** All routes, in the order of their paths. */
  public List<Route> all() {
    return all(bytes -> {});
  }

  /** The same, with a charge in bytes for each route and each segment on the way. */
  public List<Route> all(LongConsumer charge) {
    List<Route> found = new ArrayList<>();
    List<EnginePath> open = new ArrayList<>(List.of(root));
    while (!open.isEmpty()) {
      EnginePath at = open.remove(open.size() - 1);
      int before = found.size();
      addEndingAt(at, found);
      long each = ROUTE_BYTES + (long) SEGMENT_BYTES * at.keys().size();
      charge.accept(SEGMENT_BYTES + each * (found.size() - before));
      entries.children(at).stream()
          .filter(child -> !child.key().equals(ENDS_HERE))
          .forEach(child -> open.add(at.at(child.key())));
    }
    found.sort(Comparator.comparing(route -> String.join("/", route.pattern().segments())));
    return found;
  }

  private void addEndingAt(EnginePath at, List<Route> found) {
    EnginePath methods = at.at(ENDS_HERE);
    for (EngineEntries.Child method : entries.children(methods)) {
      Route route = read(methods.at(method.key()));
      if (route != null) {
        found.add(route);
      }
    }
  }

  /** A restored archive may hold anything, so what is not a well-formed route counts as none. */
  private @Nullable Route read(EnginePath at) {
    List<EngineEntries.Child> stored = entries.children(at);
    if (stored.isEmpty()
        || !(stored.get(0).key() instanceof Text text)
        || !(stored.get(0).value() instanceof Code code)
        || code.form() != Code.Form.RULE) {
      return null;
    }
    try {
      RoutePattern pattern = RoutePattern.parse(text.value());
      return pathOf(pattern).equals(at) ? new Route(pattern, code) : null;
    } catch (FrogException e) {
      return null;
    }
  }

  private EnginePath pathOf(RoutePattern pattern) {
    List<Constant> keys = new ArrayList<>(root.keys());
    for (String segment : pattern.segments()) {
      keys.add(
          RoutePattern.isRest(segment)
              ? REST
              : RoutePattern.isVariable(segment) ? VARIABLE : new Text(segment));
    }
    return new EnginePath(root.owner(), keys).at(ENDS_HERE).at(pattern.method());
  }
}
