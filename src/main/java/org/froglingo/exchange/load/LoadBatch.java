package org.froglingo.exchange.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.froglingo.eval.Frame;
import org.froglingo.eval.SessionState;
import org.froglingo.eval.compile.ScriptLoad;
import org.froglingo.eval.compile.ScriptObserver;
import org.froglingo.exchange.FileFormat;
import org.froglingo.exchange.FileNames;
import org.froglingo.exchange.MediaTypes;
import org.froglingo.exchange.Progress;
import org.froglingo.exchange.dump.DumpReader;
import org.froglingo.exchange.encoding.DecodingReader;
import org.froglingo.exchange.table.MeteredReader;
import org.froglingo.graph.Entry;
import org.froglingo.site.RoutePattern;
import org.froglingo.store.Store;
import org.froglingo.store.content.ContentStore;
import org.froglingo.syntax.StatementReader;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Origin;
import org.froglingo.term.Position;
import org.froglingo.term.Stored;

/**
 * Loads a set of files into a home. Folders, plain files and pages are stored first. Scripts run
 * last, in {@link #finish}, so that a script can name any of the others.
 */
public final class LoadBatch {
  private record PendingScript(Stored home, IncomingFile file, FileFormat format) {}

  private final Frame frame;
  private final ContentStore contents;
  private final LoadProgress loadProgress;
  private final ScriptLoad scriptLoad;
  private final List<PendingScript> scripts = new ArrayList<>();

  /** The files and pages put in so far, by their paths. */
  final Map<List<String>, Stored> placed = new LinkedHashMap<>();

  LoadBatch(
      Frame frame,
      Store store,
      ScriptLoad.Mode mode,
      Progress progress,
      List<IncomingFile> files,
      ScriptObserver observer) {
    this.frame = frame;
    this.contents = store.contents();
    this.scriptLoad =
        new ScriptLoad(mode == ScriptLoad.Mode.RECORD ? asOwner(frame) : frame, mode, observer);
    this.loadProgress =
        new LoadProgress(
            progress,
            files,
            () -> {
              store.checkMemory();
              frame.budget().check();
            });
  }

  /**
   * The frame in which a dump is loaded: that of the account which owns the stand. Otherwise, when
   * root loaded an account's dump, every rule in it would get root's rights.
   */
  private static Frame asOwner(Frame frame) {
    Stored owner = frame.view().owner(frame.place());
    return frame.isTyped() && frame.view().rights().manages(owner) && !owner.equals(Stored.ANYONE)
        ? frame.execution().frameAs(new SessionState(owner, frame.place()))
        : frame;
  }

  /**
   * How scripts treat a term that is already assigned. In an empty home that is an error; a later
   * load keeps the data that is there.
   */
  static ScriptLoad.Mode modeFor(Frame frame, Stored home, FileFormat format) {
    if (format == FileFormat.BACKUP) {
      return ScriptLoad.Mode.RECORD;
    }
    return frame.view().children(home).isEmpty() ? ScriptLoad.Mode.CREATE : ScriptLoad.Mode.RELOAD;
  }

  void putFolder(Stored top, IncomingFolder folder, FileFormat format) {
    frame.editor().makeHome(top);
    folder.folders().forEach(path -> makeHomes(frame, top, path));
    for (IncomingFile file : folder.files()) {
      List<String> path = file.path();
      FileFormat own =
          FileNames.isHidden(path) ? FileFormat.STREAM : FileFormat.ofFileName(file.name());
      boolean given =
          format != FileFormat.ANY
              && format != FileFormat.FOLDER
              && (format != FileFormat.BACKUP || own == FileFormat.FROG);
      put(makeHomes(frame, top, path.subList(0, path.size() - 1)), file, given ? format : own);
    }
  }

  /** The home that a path of folders leads to; those that are missing are made. */
  static Stored makeHomes(Frame frame, Stored top, List<String> path) {
    Stored home = top;
    for (String name : path) {
      frame.budget().step();
      home = declareIdentifier(frame, home, name).term();
      frame.editor().makeHome(home);
    }
    return home;
  }

  private static Entry declareIdentifier(Frame frame, Stored home, String name) {
    if (name.equals(Name.ANYONE.text())) {
      throw Fault.FAILED.of("The name anyone means that account everywhere; rename the file.");
    }
    return frame.editor().declare(home, new Name(name));
  }

  void put(Stored home, IncomingFile file, FileFormat format) {
    if (format.isScript()) {
      scripts.add(new PendingScript(home, file, format));
      return;
    }
    Entry entry = declareIdentifier(frame, home, file.name());
    Stored term = entry.term();
    if (entry.assigner() != null && !isFileOrPage(entry)) {
      throw nameTaken(frame, term);
    }
    Code.Form form = format == FileFormat.XML ? Code.Form.XML : Code.Form.HTML;
    String source =
        format.isMarkup() ? MarkupFiles.pageSource(contents, file, form, frame.budget()) : null;
    if (source != null) {
      frame.budget().countBytes(source.length());
      scriptLoad.putPage(term, home, source, form, file.label());
      loadProgress.advance(file.size());
    } else {
      putBytes(entry, file, format);
    }
    placed.put(file.path(), term);
  }

  private void putBytes(Entry entry, IncomingFile file, FileFormat format) {
    String type =
        MediaTypes.of(
            format.isMarkup() && MediaTypes.of(file.name()).matches("text/plain|.*octet-stream")
                ? "." + format.word()
                : file.name());
    Binary value =
        file.stage(
                contents, loadProgress, staged -> frame.execution().context().hold(staged::close))
            .toBinary(type, new Origin(entry.term(), frame.view().account()));
    // Unchanged content keeps its date, so browsers keep their copies.
    if (!(entry.assigner() instanceof Binary old
        && old.digest().equals(value.digest())
        && old.type().equals(type)
        && Objects.equals(old.origin(), value.origin()))) {
      // New content must seem newer, or a browser would be told that its copy is still good.
      frame
          .editor()
          .assign(
              entry.term(),
              entry.assigner() instanceof Binary replaced ? value.laterThan(replaced) : value);
    }
  }

  public static boolean isFileOrPage(Entry entry) {
    return entry.assigner() instanceof Binary
        || (entry.assigner() instanceof Code code && code.isPage());
  }

  static FrogException nameTaken(Frame frame, Stored term) {
    return Fault.EXISTS.of(
        "The term "
            + frame.notation().print(term)
            + " has existed already, and this file may not replace it.");
  }

  Map<Stored, Position> rulePositions() {
    return scriptLoad.rulePositions();
  }

  Map<RoutePattern, Position> routePositions() {
    return scriptLoad.routePositions();
  }

  int scriptCount() {
    return scripts.size();
  }

  /** Runs the scripts, then checks that every name in the rules and pages is known. */
  void finish() {
    // A statement is read whole before its parsing is counted, and one can be the whole file.
    long longest = scripts.stream().mapToLong(pending -> pending.file().size()).max().orElse(0);
    frame.budget().makeRoomFor(2 * longest);
    for (PendingScript pending : scripts) {
      try (InputStream in = pending.file().open(contents)) {
        scriptLoad.claimWords(statements(in, pending.file()), pending.home());
      } catch (IOException e) {
        throw FileNames.ioFailure("read", pending.file().label(), e);
      }
    }
    for (PendingScript pending : scripts) {
      try (DumpReader dump = new DumpReader(frame.at(pending.home()), contents)) {
        if (pending.format() == FileFormat.BACKUP) {
          try (InputStream in = pending.file().open(contents)) {
            dump.declareHomes(statements(in, pending.file()));
          }
        }
        try (InputStream in = loadProgress.counting(pending.file().open(contents))) {
          scriptLoad.run(statements(in, pending.file()), pending.home(), dump::takeDirective);
        }
        dump.finish();
      } catch (IOException e) {
        throw FileNames.ioFailure("read", pending.file().label(), e);
      }
    }
    scriptLoad.finish();
  }

  private StatementReader statements(InputStream in, IncomingFile file) {
    return new StatementReader(
        new BufferedReader(
            MeteredReader.again(DecodingReader.of(in, file.label()), frame.budget())),
        file.label(),
        frame.budget().limits());
  }
}
