package org.froglingo.exchange.dump;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.access.ColumnMarks;
import org.froglingo.access.View;
import org.froglingo.eval.Frame;
import org.froglingo.eval.builtin.Builtins;
import org.froglingo.graph.Entry;
import org.froglingo.store.content.ContentStore;
import org.froglingo.term.Assigner;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;

/**
 * Writes a dump, the output of {@code print ... in backup}. An entry becomes an ordinary assignment
 * if {@link RoundTripCheck} says that it reads back exactly, and otherwise a directive for {@link
 * DumpReader}.
 */
public final class DumpWriter {
  private static final int BYTES_PER_LINE = 48 << 10;

  private final Frame frame;
  private final View view;
  private final Stored scope;
  private final ContentStore contents;
  private final Appendable out;
  private final Notation notation;
  private final RoundTripCheck roundTrip;
  private final Set<Stored> homes = new HashSet<>();
  private final Set<Stored> ranges = new HashSet<>();
  private final Set<String> digests = new HashSet<>();

  /** Fails before anything is written if the account may not see all that the dump must hold. */
  public DumpWriter(Frame stand, Stored scope, ContentStore contents, Appendable out) {
    this.frame = stand.at(stand.home());
    this.view = frame.view();
    this.scope = scope;
    this.contents = contents;
    this.out = out;
    this.notation = frame.notation().exact();
    this.roundTrip = new RoundTripCheck(frame, scope);
    if (view.rights().seesSource(scope)) {
      return;
    }
    for (Entry entry : view.subtree(scope)) {
      frame.budget().step();
      if ((entry.isIndirect() || entry.range() != null || entry.assigner() instanceof Binary)
          && !view.rights().seesSource(entry.term())) {
        throw Fault.PRIVILEGE.of(
            "A backup of rules, references, pages or files takes the administration privilege on "
                + entry.term()
                + ".");
      }
    }
  }

  public void write() throws IOException {
    for (Entry entry : view.subtree(scope)) {
      frame.budget().step();
      Stored term = entry.term();
      writeHomes(term);
      Assigner assigner = entry.assigner();
      if (assigner == null && (entry.isHome() || isImplied(term))) {
        continue;
      } else if (assigner instanceof Reference reference && exists(reference.target())) {
        writeHomes(reference.target());
      }
      if (roundTrip.readsBackExactly(entry)) {
        String assignee = notation.withRanges(this::rangeText).print(term);
        writeLine(
            assigner == null
                ? "record " + assignee + ";"
                : assignee + " = " + assignerText(assigner) + ";");
      } else {
        writeDirective(entry);
      }
    }
  }

  /** Writes the directives for the homes in a term's name, which decide how the name is read. */
  private void writeHomes(Stored term) throws IOException {
    if (term.isRoot() || term.equals(frame.home()) || homes.contains(term)) {
      return;
    }
    writeHomes(term.plus());
    if (term.minus() instanceof Stored key) {
      writeHomes(key);
    } else if (view.isHome(term)
        && !term.equals(Stored.ANYONE)
        && (term.within(frame.home()) || term.within(scope) || scope.within(term))
        && !frame.home().within(term)
        && homes.add(term)) {
      writeLine(directiveText(view.isAccount(term) ? "account" : "home", term));
    }
  }

  /** Whether loading the other lines declares this bare term. */
  private boolean isImplied(Stored term) {
    if (term.minus() instanceof Name name
        && Builtins.newWord(name.text()) != null
        && view.children(term).isEmpty()) {
      // A line of its own makes it an empty table, which hides the built-in. A column does not.
      return ColumnMarks.isMarked(view, term);
    }
    return !view.children(term).isEmpty()
        || view.indexes().withKey(term, scope).iterator().hasNext();
  }

  private String assignerText(Assigner assigner) {
    return assigner instanceof Constant constant
        ? printed(constant)
        : assigner instanceof Reference reference
            ? name(reference.target())
            : ((Code) assigner).source();
  }

  private String rangeText(Stored variableCase) {
    Code range = Objects.requireNonNull(view.entry(variableCase)).range();
    return range == null ? "" : ":[" + range.source() + "]";
  }

  private void writeDirective(Entry entry) throws IOException {
    Stored term = entry.term();
    Assigner assigner = entry.assigner();
    if (assigner instanceof Binary file) {
      String author = file.origin() == null ? "null" : author(file.origin().author());
      writeLine(
          directiveText(
              "file",
              term,
              quoted(file.name()),
              quoted(file.type()),
              Long.toString(file.modified()),
              author,
              quoted(file.digest())));
      writeBytes(file);
    } else if (assigner instanceof Constant constant) {
      writeLine(directiveText("value", term, printed(constant)));
    } else if (assigner instanceof Reference reference) {
      writeLine(
          directiveText("reference", term, name(reference.target()), author(reference.author())));
    } else if (assigner instanceof Code code) {
      writeLine(codeDirectiveText(code.form().name().toLowerCase(Locale.ROOT), term, code));
    } else {
      writeLine(directiveText("term", term));
    }
    for (Stored part = term; part.hasVariable(); part = part.plus()) {
      Code range = Objects.requireNonNull(view.entry(part)).range();
      if (range != null && ranges.add(part)) {
        writeLine(codeDirectiveText("range", part, range));
      }
    }
  }

  private String codeDirectiveText(String word, Stored term, Code code) {
    return directiveText(
        word,
        term,
        printed(new Text(code.source())),
        name(code.place()),
        author(code.author()),
        quoted(String.join(" ", new TreeSet<>(code.builtins()))));
  }

  private void writeBytes(Binary file) throws IOException {
    if (!digests.add(file.digest())) {
      return;
    }
    try (InputStream in = contents.open(file.digest(), 0)) {
      for (long offset = 0; offset < file.size(); offset += BYTES_PER_LINE) {
        String bytes = Base64.getEncoder().encodeToString(in.readNBytes(BYTES_PER_LINE));
        writeLine("#bytes \"" + file.digest() + "\", " + offset + ", \"" + bytes + "\";");
      }
    }
  }

  private void writeLine(String line) throws IOException {
    out.append(line).append('\n');
  }

  private String directiveText(String word, Stored term, String... more) {
    return Stream.concat(Stream.of(name(term)), Stream.of(more))
        .collect(Collectors.joining(", ", "#" + word + " ", ";"));
  }

  /**
   * A term's name. The stand is written as {@code .}, so the dump can be loaded into another home.
   */
  private String name(Stored term) {
    return !exists(term) ? "null" : term.equals(frame.home()) ? "." : notation.print(term);
  }

  private String author(Stored account) {
    return view.isAccount(account) ? name(account) : "null";
  }

  private boolean exists(Stored term) {
    return view.isNormal(term) || view.entry(term) != null;
  }

  private String printed(Constant constant) {
    frame.budget().reserveToQuote(constant);
    return notation.print(constant);
  }

  private static String quoted(String text) {
    return Notation.quote(text, '"');
  }
}
