package org.froglingo.exchange;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Script;
import org.froglingo.eval.Seat;
import org.froglingo.graph.Entry;
import org.froglingo.store.Contents;
import org.froglingo.store.Store;
import org.froglingo.syntax.Statements;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Origin;
import org.froglingo.term.Stored;

/**
 * One load into a home. Folders, files and pages go in first and scripts last, so that a script can
 * name any of them.
 */
final class Loading {
  private record Waiting(Stored home, Incoming file, Format format) {}

  private final Frame frame;
  private final Contents contents;
  private final Meter meter;
  private final Script script;
  private final List<Waiting> scripts = new ArrayList<>();

  /** The files and pages put in so far, by their paths. */
  final Map<List<String>, Stored> placed = new LinkedHashMap<>();

  Loading(Frame frame, Store store, Script.Mode mode, Progress progress, List<Incoming> files) {
    this.frame = frame;
    this.contents = store.contents();
    this.script = new Script(mode == Script.Mode.RECORD ? asOwner(frame) : frame, mode);
    this.meter =
        new Meter(
            progress,
            files,
            () -> {
              store.checkMemory();
              frame.budget().check();
            });
  }

  /** Else root, restoring an account's backup, would lend its own rights to every rule in it. */
  private static Frame asOwner(Frame frame) {
    Stored owner = frame.view().owner(frame.place());
    return frame.isTyped() && frame.view().rights().manages(owner) && !owner.equals(Stored.ANYONE)
        ? frame.execution().frameAs(new Seat(owner, frame.place()))
        : frame;
  }

  /** A first load is told of a term assigned twice; a later one keeps the data that is there. */
  static Script.Mode modeFor(Frame frame, Stored home, Format format) {
    if (format == Format.BACKUP) {
      return Script.Mode.RECORD;
    }
    return frame.view().children(home).isEmpty() ? Script.Mode.CREATE : Script.Mode.RELOAD;
  }

  void putFolder(Stored top, Folder folder, Format format) {
    frame.editor().makeHome(top);
    folder.folders().forEach(path -> home(frame, top, path));
    for (Incoming file : folder.files()) {
      List<String> path = file.path();
      Format own = FileNames.isHidden(path) ? Format.STREAM : Format.ofFile(file.name());
      boolean given =
          format != Format.ANY
              && format != Format.FOLDER
              && (format != Format.BACKUP || own == Format.FROG);
      put(home(frame, top, path.subList(0, path.size() - 1)), file, given ? format : own);
    }
  }

  /** The home that a path of folders leads to; those that are missing are made. */
  static Stored home(Frame frame, Stored top, List<String> path) {
    Stored home = top;
    for (String name : path) {
      home = identifier(frame, home, name).term();
      frame.editor().makeHome(home);
    }
    return home;
  }

  private static Entry identifier(Frame frame, Stored home, String name) {
    if (name.equals(Name.ANYONE.text())) {
      throw Fault.FAILED.of("The name anyone means that account everywhere; rename the file.");
    }
    return frame.editor().declare(home, new Name(name));
  }

  void put(Stored home, Incoming file, Format format) {
    if (format.isScript()) {
      scripts.add(new Waiting(home, file, format));
      return;
    }
    Entry entry = identifier(frame, home, file.name());
    Stored term = entry.term();
    if (entry.assigner() != null && !isFile(entry)) {
      throw taken(frame, term);
    }
    Code.Form form = format == Format.XML ? Code.Form.XML : Code.Form.HTML;
    String source =
        format.isDocument()
            ? Documents.source(contents, file, form, frame.budget().limits())
            : null;
    if (source != null) {
      frame.budget().build(source.length());
      script.putPage(term, home, source, form, file.label());
      meter.advance(file.size());
    } else {
      putBytes(entry, file, format);
    }
    placed.put(file.path(), term);
  }

  private void putBytes(Entry entry, Incoming file, Format format) {
    String type =
        MediaTypes.of(
            format.isDocument() && MediaTypes.of(file.name()).matches("text/plain|.*octet-stream")
                ? "." + format.word()
                : file.name());
    Binary value =
        file.staged(contents, meter, staged -> frame.execution().request().hold(staged::close))
            .binary(type, new Origin(entry.term(), frame.view().account()));
    // Unchanged content keeps its date, so browsers keep their copies.
    if (!(entry.assigner() instanceof Binary old
        && old.digest().equals(value.digest())
        && old.type().equals(type)
        && Objects.equals(old.origin(), value.origin()))) {
      frame.editor().assign(entry.term(), value);
    }
  }

  static boolean isFile(Entry entry) {
    return entry.assigner() instanceof Binary
        || (entry.assigner() instanceof Code code && code.isPage());
  }

  static FrogException taken(Frame frame, Stored term) {
    return Fault.EXISTS.of(
        "The term "
            + frame.notation().print(term)
            + " has existed already, and this file may not replace it.");
  }

  int scriptCount() {
    return scripts.size();
  }

  /** Runs the scripts, then checks that every name in the rules and pages is known. */
  void finish() {
    for (Waiting waiting : scripts) {
      try (DumpReader dump = new DumpReader(frame.at(waiting.home()), contents)) {
        if (waiting.format() == Format.BACKUP) {
          try (InputStream in = waiting.file().open(contents)) {
            dump.makeHomes(statements(in, waiting.file()));
          }
        }
        try (InputStream in = meter.watch(waiting.file().open(contents))) {
          script.run(statements(in, waiting.file()), waiting.home(), dump::take);
        }
        dump.finish();
      } catch (IOException e) {
        throw FileNames.failure("read", waiting.file().label(), e);
      }
    }
    script.finish();
  }

  private Statements statements(InputStream in, Incoming file) {
    return new Statements(
        new BufferedReader(Decoding.of(in, file.label())), file.label(), frame.budget().limits());
  }
}
