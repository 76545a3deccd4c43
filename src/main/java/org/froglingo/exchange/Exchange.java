package org.froglingo.exchange;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Output;
import org.froglingo.eval.Script;
import org.froglingo.eval.Transfers;
import org.froglingo.eval.Values;
import org.froglingo.store.Store;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/** The load, print and ls of one session. For one thread at a time. */
public final class Exchange implements Transfers {
  private static final int DEEPEST_LOAD = 32;

  private final Store store;
  private final @Nullable Disk disk;
  private int depth;

  /** A session without a disk can use no path. */
  public Exchange(Store store, @Nullable Disk disk) {
    this.store = store;
    this.disk = disk;
  }

  @Override
  public Value print(Frame frame, Value target, @Nullable String path, String format) {
    Printing printing = new Printing(frame, store.contents(), target, Format.named(format));
    return path == null ? printing.show() : printing.write(disk(), path);
  }

  @Override
  public Value list(Frame frame, Value target) {
    Stored term = Printing.termOf(target);
    if (term == null) {
      throw Fault.FAILED.of("ls lists a stored term, not " + Values.brief(target) + ".");
    }
    return Output.plain(Printout.of(frame, out -> Listing.assignees(frame, term, out)));
  }

  @Override
  public Value load(Frame frame, String path, String formatWord) {
    Format format = Format.named(formatWord);
    Disk from = disk();
    frame.editor();
    LoadPath found = LoadPath.of(from, path);
    if (format.isTable()) {
      return new Tables(frame, store, format).load(from, found);
    } else if (found.item().isFolder()) {
      return loadFolder(frame, from, found, format);
    } else if (format == Format.FOLDER) {
      throw Fault.FAILED.of("Cannot load " + path + " in folder: it is a file.");
    }
    Incoming file = Incoming.of(List.of(found.name()), from, found.location(), found.item());
    loadFile(frame, file, format == Format.ANY ? Format.ofFile(file.name()) : format);
    return Special.VOID;
  }

  private Value loadFolder(Frame frame, Disk from, LoadPath path, Format format) {
    Folder folder = Folder.read(from, path.location(), path::admits);
    if (path.pattern() != null && !path.pattern().equals("*") && folder.equals(Folder.empty())) {
      throw Fault.FAILED.of("Nothing in " + path.location() + " matches " + path.pattern() + ".");
    }
    Stored home =
        Loading.home(frame, frame.place(), path.isContent() ? List.of() : List.of(path.name()));
    loadFolder(frame, home, folder, format);
    return Output.plain(String.join("\n", folder.skipped()));
  }

  /**
   * Loads staged files, such as uploads, into the stand of a typed statement, as loading a folder
   * again does.
   *
   * @param files by their paths, with {@code /} between folders
   */
  public void loadFolder(Frame frame, Map<String, Binary> files) {
    Folder folder = Folder.empty();
    for (Map.Entry<String, Binary> file : new TreeMap<>(files).entrySet()) {
      List<String> path = List.of(Words.composed(file.getKey()).split("/", -1));
      if (path.stream().anyMatch(FileNames::isDots)) {
        throw Fault.FAILED.of("The path '" + file.getKey() + "' has a part that is no name.");
      }
      folder.files().add(Incoming.of(path, file.getValue()));
    }
    loadFolder(frame, frame.place(), folder, Format.ANY);
  }

  private void loadFolder(Frame frame, Stored home, Folder folder, Format format) {
    run(
        frame,
        Loading.modeFor(frame, home, format),
        folder.files(),
        loading -> loading.putFolder(home, folder, format));
  }

  @Override
  public Value load(Frame frame, @Nullable Stored under, Binary file, String formatWord) {
    Format format = Format.named(formatWord);
    Stored place = under != null ? under : frame.place();
    String name = FileNames.ofUpload(file.name());
    boolean vouched = file.origin() != null && frame.view().rights().trusts(file.origin());
    if (format == Format.ANY) {
      boolean parsed = frame.isTyped() && vouched && frame.view().isHome(place);
      format = parsed ? Format.ofFile(name) : Format.STREAM;
    }
    if (format.isTable()) {
      return new Tables(frame, store, format).load(place, file);
    } else if (format == Format.STREAM) {
      Uploads.store(frame, place, file, name);
    } else if (format == Format.FOLDER) {
      throw Fault.FAILED.of("Cannot load " + name + " in folder: it is a file.");
    } else if (!vouched && frame.isTyped()) {
      throw Fault.PRIVILEGE.of(
          "The file "
              + name
              + " came from another account, so there is no privilege to load it as a script or a"
              + " page; it can be loaded in stream.");
    } else {
      loadFile(frame.at(place), Incoming.of(List.of(name), file), format);
    }
    return Special.VOID;
  }

  private void loadFile(Frame frame, Incoming file, Format format) {
    run(
        frame,
        format == Format.BACKUP ? Script.Mode.RECORD : Script.Mode.CREATE,
        List.of(file),
        loading -> loading.put(frame.place(), file, format));
  }

  private void run(Frame frame, Script.Mode mode, List<Incoming> files, Consumer<Loading> puts) {
    if (depth == DEEPEST_LOAD) {
      throw Fault.LIMIT.of(
          "Over the limit of "
              + DEEPEST_LOAD
              + " loads inside each other; does a script load itself?");
    }
    depth++;
    try {
      Loading loading =
          new Loading(frame, store, mode, disk == null ? Progress.NONE : disk::progress, files);
      puts.accept(loading);
      loading.finish();
    } finally {
      depth--;
    }
  }

  private Disk disk() {
    if (disk == null) {
      throw Fault.PRIVILEGE.of("This session has no privilege to use a path.");
    }
    return disk;
  }
}
