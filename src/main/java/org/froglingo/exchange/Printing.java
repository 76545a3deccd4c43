package org.froglingo.exchange;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.froglingo.eval.Canon;
import org.froglingo.eval.FileContent;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Output;
import org.froglingo.eval.PageCall;
import org.froglingo.eval.Rows;
import org.froglingo.eval.Values;
import org.froglingo.exchange.table.Export;
import org.froglingo.exchange.table.ExportOptions;
import org.froglingo.graph.Entry;
import org.froglingo.store.Contents;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** One {@code print}: what its target is in its format, shown or written to a path. */
record Printing(Frame frame, Contents contents, Value target, Format format) {
  /** The stored term that a target names; null if it is any other value. */
  static @Nullable Stored termOf(Value target) {
    if (target instanceof Canon canon) {
      return canon.entry().term();
    }
    return target instanceof PageCall page
        ? page.term()
        : target instanceof Stored term ? term : null;
  }

  Value show() {
    Value whole = whole();
    if (whole != null) {
      return whole;
    }
    String text = Printout.of(frame, this::writeData);
    return format.isTable()
        ? new Output(text, ExportOptions.of(format.word()).mediaType())
        : Output.plain(text);
  }

  /** It only ever replaces files, so a statement that starts again does no harm. */
  Value write(Disk disk, String path) {
    Format bySuffix = Format.ofTable(path);
    if (format == Format.ANY
        && bySuffix != null
        && (target instanceof Stored || target instanceof Rows)) {
      return new Printing(frame, contents, target, bySuffix).write(disk, path);
    }
    try {
      if (target instanceof Stored term && isFolder(term, path)) {
        return new FolderWriter(frame, disk, contents).write(term, path);
      }
      Value whole = whole();
      if (whole instanceof FileContent content) {
        FolderWriter.copy(contents, content.file(), disk, path);
      } else {
        TextFile.write(
            disk, path, whole == null ? this::writeData : out -> out.append(text(whole)));
      }
      return Special.VOID;
    } catch (IOException e) {
      throw FileNames.failure("write", path, e);
    }
  }

  /** The result if it is a file, a page or a value; null if it is data to be listed. */
  private @Nullable Value whole() {
    Stored term = termOf(target);
    Value value =
        target instanceof Canon canon && canon.entry().assigner() instanceof Binary file
            ? file
            : target;
    boolean listed = format == Format.BACKUP || (format == Format.FROG && value instanceof Binary);
    if (format == Format.FOLDER) {
      throw Fault.FAILED.of("Printing in folder takes a term with files under it, and a path.");
    } else if (format.isTable() || (term != null && listed)) {
      return null;
    } else if (value instanceof Binary file) {
      return new FileContent(file);
    } else if (value instanceof PageCall page) {
      return format == Format.FROG || format == Format.STREAM ? source(page) : frame.render(page);
    } else if (term != null && (format == Format.STREAM || format.isDocument())) {
      throw Fault.FAILED.of(
          "The term "
              + frame.notation().print(term)
              + " is no file or page, so it cannot be printed in "
              + format.word()
              + ".");
    }
    return term == null ? target : null;
  }

  private Value source(PageCall page) {
    return Output.plain(
        frame.view().rights().administers(page.term())
            ? page.page().source()
            : frame.notation().print(page.term()) + ";\n");
  }

  private void writeData(Appendable out) throws IOException {
    if (format.isTable()) {
      Export.write(frame, target, ExportOptions.of(format.word()), out);
      return;
    }
    Stored term = Objects.requireNonNull(termOf(target));
    if (format == Format.BACKUP) {
      new DumpWriter(frame, term, contents, out).write();
    } else {
      Listing.assignments(frame, term, format != Format.FROG, out);
    }
  }

  private boolean isFolder(Stored term, String path) {
    if (format != Format.ANY || Format.ofFile(path) == Format.FROG) {
      return format == Format.FOLDER;
    }
    for (Entry entry : frame.view().subtree(term)) {
      frame.budget().step();
      if (Loading.isFile(entry)) {
        return true;
      }
    }
    return !term.isRoot() && frame.view().isHome(term) && frame.view().children(term).isEmpty();
  }

  private String text(Value value) {
    if (!(value instanceof Rows rows)) {
      return Values.text(frame, value);
    }
    return rows.rows().stream()
        .map(row -> row.stream().map(this::text).collect(Collectors.joining(", ", "", "\n")))
        .collect(Collectors.joining());
  }
}
