package org.froglingo.web.console;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.froglingo.access.TermEditor;
import org.froglingo.eval.Frame;
import org.froglingo.exchange.load.Loader;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.warning.SiteCode;
import org.froglingo.warning.Warning;
import org.froglingo.warning.Warnings;

/** Loads uploaded files into a home, in one transaction, as loading a folder again would. */
final class FolderUpload {
  private FolderUpload() {}

  /** The parts are {@code file0}, {@code file1} and so on; {@code paths} has a line for each. */
  static ConsoleJson load(ConsoleCall call) {
    Map<String, Binary> files = new LinkedHashMap<>();
    for (String line : call.lines("paths")) {
      String path = decode(line);
      if (!(call.client().field("file" + files.size()) instanceof Binary file)) {
        throw Fault.FAILED.of("The content of " + Notation.quote(path, '"') + " did not arrive.");
      } else if (files.put(path, file) != null) {
        throw Fault.FAILED.of("Two files have the path " + Notation.quote(path, '"') + ".");
      }
    }
    Loader loader = new Loader(call.database().store(), null);
    return call.transact(
        frame -> {
          Stored home = home(frame, call.text("into"));
          SiteCode code = SiteCode.part();
          List<FrogException> flaws = loader.loadFolder(frame.at(home), files, code);
          List<Warning> warnings = new ArrayList<>(Warnings.of(code, Set.of()));
          for (FrogException flaw : flaws) {
            warnings.add(
                new Warning(
                    Objects.requireNonNull(flaw.position()),
                    "Stored with broken markup. " + flaw.reason()));
          }
          return ConsoleJson.object()
              .with("into", EntryDescriptions.name(home))
              .with("warnings", ResultDescriptions.warnings(warnings));
        });
  }

  /** Finds a term that the account administers, and makes it a home if it is not one yet. */
  static Stored home(Frame frame, String name) {
    Stored home = TermLookup.readable(frame, name).term();
    TermEditor termEditor = frame.editor();
    termEditor.requireAdministration(home);
    termEditor.makeHome(home);
    return home;
  }

  private static String decode(String line) {
    try {
      return URLDecoder.decode(line, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw Fault.SYNTAX.of("Each line of the field paths must be a percent-encoded path.");
    }
  }
}
