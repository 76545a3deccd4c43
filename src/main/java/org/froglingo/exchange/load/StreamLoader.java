package org.froglingo.exchange.load;

import org.froglingo.access.TermEditor;
import org.froglingo.eval.Frame;
import org.froglingo.eval.source.ChosenNames;
import org.froglingo.eval.write.Assigners;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;

/**
 * Carries out {@code load ... in stream} for a file value, such as an upload: stores the file
 * unparsed, under the name that its sender chose.
 */
final class StreamLoader {
  private StreamLoader() {}

  /**
   * Stores the file under a term. Its name becomes a string key, or an identifier if the term is a
   * home, since a home holds only identifiers.
   */
  static void store(Frame frame, Stored under, Binary file, String name) {
    TermEditor editor = frame.editor();
    editor.requireAdministration(under);
    boolean inHome = frame.view().isHome(under);
    Entry known =
        inHome
            ? frame.view().identifier(under, new Name(name))
            : frame.view().child(under, new Text(name));
    if (known != null && !mayReplace(frame, known)) {
      throw LoadBatch.nameTaken(frame, known.term());
    } else if (inHome) {
      ChosenNames.requireFree(frame, under, new Name(name));
    }
    Stored term = editor.declare(under, inHome ? new Name(name) : new Text(name)).term();
    Binary named =
        new Binary(file.digest(), file.size(), name, file.type(), file.modified(), file.origin());
    editor.assign(term, Assigners.of(frame, term, named));
  }

  /** A visitor who names an upload index.html must not take the place of the site's own. */
  private static boolean mayReplace(Frame frame, Entry known) {
    return frame.isInService()
        ? known.assigner() instanceof Binary old && old.origin() == null
        : LoadBatch.isFileOrPage(known);
  }
}
