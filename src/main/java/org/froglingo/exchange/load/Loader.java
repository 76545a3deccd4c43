package org.froglingo.exchange.load;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.eval.Frame;
import org.froglingo.eval.compile.ScriptLoad;
import org.froglingo.eval.compile.ScriptObserver;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.exchange.Disk;
import org.froglingo.exchange.Disks;
import org.froglingo.exchange.FileFormat;
import org.froglingo.exchange.FileNames;
import org.froglingo.exchange.Progress;
import org.froglingo.store.Store;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * Carries out {@code load} for one session: it finds what the path or the file value names, chooses
 * the format, and starts a {@link LoadBatch} or a table import. For one thread at a time.
 */
public final class Loader {
  private static final int MAX_NESTED_LOADS = 32;

  private final Store store;
  private final @Nullable Disk disk;
  private int depth;

  /** With a null disk, only file values can be loaded, and no path. */
  public Loader(Store store, @Nullable Disk disk) {
    this.store = store;
    this.disk = disk;
  }

  /** Loads a file or a folder from the disk into the stand. */
  public Value load(Frame frame, String path, String formatWord) {
    FileFormat format = FileFormat.named(formatWord);
    Disk from = Disks.require(disk);
    frame.editor(); // Takes the write lock now, so that a restart does not read the files twice.
    LoadPath found = LoadPath.of(from, path);
    if (format.isTable()) {
      return new TableLoader(frame, store, format).load(from, found);
    } else if (found.item().isFolder()) {
      return loadFolder(frame, from, found, format);
    } else if (format == FileFormat.FOLDER) {
      throw Fault.FAILED.of("Cannot load " + path + " in folder: it is a file.");
    }
    IncomingFile file =
        IncomingFile.of(List.of(found.name()), from, found.location(), found.item());
    loadFile(frame, file, format == FileFormat.ANY ? FileFormat.ofFileName(file.name()) : format);
    List<String> notes = notes(frame, List.of(file), format);
    return notes.isEmpty() ? Special.VOID : PrintedText.plain(String.join("\n", notes));
  }

  private List<String> notes(Frame frame, List<IncomingFile> files, FileFormat format) {
    return new MarkupNotes(store.contents(), frame.budget()).of(files, format);
  }

  private Value loadFolder(Frame frame, Disk from, LoadPath path, FileFormat format) {
    IncomingFolder folder = IncomingFolder.read(from, path.location(), path::matches);
    if (path.pattern() != null
        && !path.pattern().equals("*")
        && folder.equals(IncomingFolder.empty())) {
      throw Fault.FAILED.of("Nothing in " + path.location() + " matches " + path.pattern() + ".");
    }
    Stored home =
        LoadBatch.makeHomes(
            frame, frame.place(), path.meansFolderContent() ? List.of() : List.of(path.name()));
    loadFolder(frame, home, folder, format, ScriptObserver.NONE);
    return PrintedText.plain(
        Stream.concat(folder.skipped().stream(), notes(frame, folder.files(), format).stream())
            .collect(Collectors.joining("\n")));
  }

  /**
   * Loads files whose content is already in the store, such as uploads, into the frame's stand, as
   * if they were a folder.
   *
   * @param files by their paths, with {@code /} between folders
   * @return the first flaw of each file whose markup is broken
   */
  public List<FrogException> loadFolder(
      Frame frame, Map<String, Binary> files, ScriptObserver observer) {
    IncomingFolder folder = IncomingFolder.empty();
    for (Map.Entry<String, Binary> file : new TreeMap<>(files).entrySet()) {
      frame.budget().require(Limit.NESTING, file.getKey().chars().filter(c -> c == '/').count());
      List<String> path = List.of(Words.composed(file.getKey()).split("/", -1));
      if (path.stream().anyMatch(FileNames::isOnlyDotsAndSpaces)) {
        throw Fault.FAILED.of("The path '" + file.getKey() + "' has a part that is no name.");
      } else if (!FileNames.isTest(path.get(path.size() - 1))) {
        folder.files().add(IncomingFile.of(path, file.getValue()));
      }
    }
    loadFolder(frame, frame.place(), folder, FileFormat.ANY, observer);
    return new MarkupNotes(store.contents(), frame.budget()).flaws(folder.files(), FileFormat.ANY);
  }

  private void loadFolder(
      Frame frame, Stored home, IncomingFolder folder, FileFormat format, ScriptObserver observer) {
    runBatch(
        frame,
        LoadBatch.modeFor(frame, home, format),
        folder.files(),
        observer,
        batch -> batch.putFolder(home, folder, format));
  }

  /**
   * Loads a file value, such as an upload, under a term or else at the stand. With no format given,
   * it is run as a script or a page only if the command was typed and the account trusts the file's
   * author.
   */
  public Value load(Frame frame, @Nullable Stored under, Binary file, String formatWord) {
    FileFormat format = FileFormat.named(formatWord);
    Stored place = under != null ? under : frame.place();
    String name = FileNames.ofUpload(file.name());
    boolean trusted = file.origin() != null && frame.view().rights().trusts(file.origin());
    if (format == FileFormat.ANY) {
      boolean parsed = frame.isTyped() && trusted && frame.view().isHome(place);
      format = parsed ? FileFormat.ofFileName(name) : FileFormat.STREAM;
    }
    if (format.isTable()) {
      return new TableLoader(frame, store, format).load(place, file);
    } else if (format == FileFormat.STREAM) {
      StreamLoader.store(frame, place, file, name);
    } else if (format == FileFormat.FOLDER) {
      throw Fault.FAILED.of("Cannot load " + name + " in folder: it is a file.");
    } else if (!trusted && frame.isTyped()) {
      throw Fault.PRIVILEGE.of(
          "The file "
              + name
              + " came from another account, so there is no privilege to load it as a script or a"
              + " page; it can be loaded in stream.");
    } else {
      loadFile(frame.at(place), IncomingFile.of(List.of(name), file), format);
    }
    return Special.VOID;
  }

  private void loadFile(Frame frame, IncomingFile file, FileFormat format) {
    runBatch(
        frame,
        format == FileFormat.BACKUP ? ScriptLoad.Mode.RECORD : ScriptLoad.Mode.CREATE,
        List.of(file),
        ScriptObserver.NONE,
        batch -> batch.put(frame.place(), file, format));
  }

  private void runBatch(
      Frame frame,
      ScriptLoad.Mode mode,
      List<IncomingFile> files,
      ScriptObserver observer,
      Consumer<LoadBatch> puts) {
    if (depth == MAX_NESTED_LOADS) {
      throw Fault.LIMIT.of(
          "Over the limit of "
              + MAX_NESTED_LOADS
              + " loads inside each other; does a script load itself?");
    }
    depth++;
    try {
      LoadBatch batch =
          new LoadBatch(
              frame, store, mode, disk == null ? Progress.NONE : disk::progress, files, observer);
      puts.accept(batch);
      batch.finish();
    } finally {
      depth--;
    }
  }
}
