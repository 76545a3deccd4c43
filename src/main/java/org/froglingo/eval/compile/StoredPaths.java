package org.froglingo.eval.compile;

import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Reduction;
import org.froglingo.eval.source.ReservedSegments;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** Looks up a URI's path by its stored names alone. No rule runs. */
public final class StoredPaths {
  private StoredPaths() {}

  /** Whether the frame's account may read a file or a page at this path from the stand. */
  public static boolean isFile(Frame frame, List<String> segments) {
    Entry entry = find(frame, segments);
    return entry != null
        && frame.view.reads(entry.term())
        && ((entry.assigner() instanceof Code code && code.isPage())
            || valueOf(frame, entry) instanceof Binary);
  }

  /** Whether the account can see an entry at this path. */
  public static boolean exists(Frame frame, List<String> segments) {
    return find(frame, segments) != null;
  }

  /**
   * Whether the first path leads to a term that a visitor may have named, and the second to a file
   * or a page that no visitor can have put there.
   */
  public static boolean givesWay(Frame frame, List<String> segments, List<String> page) {
    Entry entry = find(frame, segments);
    Entry other =
        entry != null && ReservedSegments.mayBeVisitors(frame.view, entry)
            ? find(frame, page)
            : null;
    return other != null
        && !ReservedSegments.mayBeVisitors(frame.view, other)
        && isFile(frame, page);
  }

  private static @Nullable Entry find(Frame frame, List<String> segments) {
    Entry entry = null;
    for (int i = 0; i < segments.size(); i++) {
      boolean last = i == segments.size() - 1;
      Value at = entry == null ? frame.place : valueOf(frame, entry);
      entry = at instanceof Stored term ? UriPath.named(frame, term, segments.get(i), last) : null;
      if (entry == null) {
        return null;
      }
    }
    return entry;
  }

  /** What an entry stands for, if that is a stored term or a file. */
  static @Nullable Value valueOf(Frame frame, Entry entry) {
    return entry.assigner() == null
        ? entry.term()
        : entry.isIndirect()
            ? Reduction.resolveWithoutRules(frame, entry)
            : entry.assigner() instanceof Binary file ? file : null;
  }
}
