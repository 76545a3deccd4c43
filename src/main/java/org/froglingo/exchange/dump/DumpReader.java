package org.froglingo.exchange.dump;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.froglingo.access.AccountEditor;
import org.froglingo.access.View;
import org.froglingo.eval.Frame;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.write.Assigners;
import org.froglingo.graph.Entry;
import org.froglingo.store.content.ContentStore;
import org.froglingo.store.content.StagedContent;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.syntax.StatementReader;
import org.froglingo.term.Assigner;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Origin;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Variable;
import org.froglingo.term.cost.LetterCase;

/**
 * Carries out the directives of a dump while the script runner takes its ordinary statements. Homes
 * are made at once. The other directives wait for the end of the file, when every term that they
 * name exists.
 */
public final class DumpReader implements AutoCloseable {
  private static final long BYTES_A_CHARACTER_OF_WORDS = 32;

  private final Frame frame;
  private final View view;
  private final DumpTermNames names;
  private final DumpFileContents bytes;
  private final List<DumpDirective> deferred = new ArrayList<>();

  public DumpReader(Frame frame, ContentStore contents) {
    this.frame = frame;
    this.view = frame.view();
    this.names = new DumpTermNames(frame);
    this.bytes = new DumpFileContents(contents, frame.execution().context());
  }

  /**
   * A first pass that makes all homes. Whether a term is a home changes how the names under it are
   * read, and its directive may come after them.
   */
  public void declareHomes(StatementReader statements) throws IOException {
    List<DumpDirective> homes = new ArrayList<>();
    for (Source source = statements.next(); source != null; source = statements.next()) {
      frame.budget().step();
      if (source.text().startsWith("#home ") || source.text().startsWith("#account ")) {
        homes.add(Objects.requireNonNull(DumpDirective.of(source, frame.budget().limits())));
      }
    }
    homes.sort(
        Comparator.comparingInt(home -> Expr.Apply.headAndArguments(home.parts().get(0)).size()));
    homes.forEach(home -> home.runAtPosition(this::makeHome));
  }

  /** Takes the statement if it is a directive. Returns false for an ordinary statement. */
  public boolean takeDirective(Source source) {
    long sourceBefore = frame.budget().sourceBytes();
    DumpDirective line = DumpDirective.of(source, frame.budget().limits());
    if (line == null) {
      return false;
    } else if (line.declaresHome()) {
      line.runAtPosition(this::makeHome);
    } else if (line.word().equals("bytes")) {
      line.runAtPosition(bytes::add);
    } else {
      // The runner gives back what a statement's parsing took, but this one is kept.
      frame.budget().countBytes(frame.budget().sourceBytes() - sourceBefore);
      deferred.add(line);
    }
    return true;
  }

  public void finish() {
    deferred.forEach(line -> line.runAtPosition(any -> names.declare(line.parts().get(0))));
    // References go last, since the check for loops must see the terms that they lead through.
    deferred.sort(Comparator.comparing(line -> line.word().equals("reference")));
    deferred.forEach(line -> line.runAtPosition(this::assign));
  }

  /**
   * Makes a home or an account. An account is made, without its password and grants, so that the
   * rules which it wrote still have their author.
   */
  private void makeHome(DumpDirective line) {
    List<Expr> row = Expr.Apply.headAndArguments(line.parts().get(0));
    boolean absolute =
        row.get(0) instanceof Expr.Place place && place.which() == Expr.Place.Which.ROOT;
    Stored home = absolute ? Stored.ROOT : frame.place();
    for (int i = absolute ? 1 : 0; i < row.size(); i++) {
      if (!(row.get(i) instanceof Expr.Identifier identifier)) {
        throw row.get(i).span().error("A home is named by identifiers.");
      } else if (i == row.size() - 1
          && line.word().equals("account")
          && view.identifier(home, identifier.name()) == null) {
        long now = frame.execution().context().now();
        frame.editor().makeHome(home);
        new AccountEditor(view).add(frame.editor(), home, identifier.name(), null, now);
      }
      frame.budget().step();
      home = frame.editor().declare(home, identifier.name()).term();
    }
    frame.editor().makeHome(home);
  }

  private void assign(DumpDirective line) {
    Stored term = names.declare(line.parts().get(0));
    String word = line.word();
    if (word.equals("range")) {
      if (!(term.minus() instanceof Variable)) {
        throw Fault.SYNTAX.of("Only a variable has a range.");
      }
      frame.editor().setRange(term, code(line, Code.Form.RULE), null);
    } else if (term.hasVariable() && !word.equals("rule") && !word.equals("term")) {
      throw Fault.SYNTAX.of("A term with a variable takes a rule.");
    } else if (!word.equals("term")) {
      frame.editor().assign(term, assigner(line, term));
    }
  }

  private Assigner assigner(DumpDirective line, Stored term) {
    return switch (line.word()) {
      case "value" -> DumpTermNames.constant(line.parts().get(1));
      case "reference" -> reference(line, term);
      case "file" -> file(line, term);
      default -> code(line, Code.Form.valueOf(LetterCase.upper(line.word())));
    };
  }

  private Reference reference(DumpDirective line, Stored term) {
    Stored target = line.isNull(1) ? Stored.GONE : names.find(line.parts().get(1));
    Entry entry = view.entry(target);
    if (entry != null) {
      Assigners.of(frame, term, Canon.of(frame.view, entry)); // Refuses a loop.
    }
    boolean untrusted = !line.isNull(2) && names.find(line.parts().get(2)).equals(Stored.ANYONE);
    return new Reference(target, untrusted ? Stored.ANYONE : author(line, 2));
  }

  private Binary file(DumpDirective line, Stored term) {
    String type = line.text(2);
    if (!type.matches("[ -~]{1,255}")) {
      throw Fault.SYNTAX.of("This is no media type.");
    }
    StagedContent content = bytes.stage(line.text(5));
    Origin origin = line.isNull(4) ? null : new Origin(term, author(line, 4));
    return new Binary(content.digest(), content.size(), line.text(1), type, line.number(3), origin);
  }

  private Code code(DumpDirective line, Code.Form form) {
    Stored place = line.isNull(2) ? Stored.GONE : names.find(line.parts().get(2));
    if (!line.isNull(2) && !view.isHome(place)) {
      throw Fault.FAILED.of("The place of a rule or a page is a home; " + place + " is not.");
    }
    frame.budget().reserveBytes(BYTES_A_CHARACTER_OF_WORDS * line.text(4).length());
    Set<String> builtins = new HashSet<>(List.of(line.text(4).split(" ")));
    builtins.remove("");
    Code code = new Code(form, line.text(1), place, author(line, 3), builtins);
    if (!code.isPage()) {
      Expr body =
          Parser.ruleBody(new Source(code.source(), line.position()), frame.budget().limits());
      if (form == Code.Form.PLAIN && !body.isPlain()) {
        throw Fault.SYNTAX.of("#plain takes a term with nothing to compute.");
      }
    }
    return code;
  }

  /**
   * The author that a directive names. Code runs with its author's rights, so the loading account
   * may name only itself and the accounts that it manages. If the author is an account above it,
   * the loading account becomes the author, which can only reduce the code's rights.
   */
  private Stored author(DumpDirective line, int part) {
    if (line.isNull(part)) {
      return Stored.GONE;
    }
    Stored named = names.find(line.parts().get(part));
    Stored author = view.owner(named); // The stand may be a home that is no account.
    if (view.account().within(author)) {
      return view.account();
    } else if (view.rights().manages(author)) {
      return author;
    }
    throw Fault.PRIVILEGE.of(
        "This was written by "
            + author
            + ", and "
            + view.account()
            + " has no privilege to write as that account. Load it as root, or put a point in"
            + " place of the author to make it your own.");
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
