package org.froglingo.exchange.backup;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.froglingo.graph.Entry;
import org.froglingo.term.Assigner;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Origin;
import org.froglingo.term.Real;
import org.froglingo.term.Reference;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Variable;

/** Reads what a {@link TermWriter} wrote. */
final class TermReader {
  private final Fields in;
  private final List<Stored> terms =
      new ArrayList<>(List.of(Stored.GONE, Stored.ROOT, Stored.ANYONE));

  /** The size of each content that an entry names. */
  private final Map<String, Long> files = new HashMap<>();

  TermReader(Fields in) {
    this.in = in;
  }

  int count() {
    return terms.size() - Archive.FIRST_TERM;
  }

  Map<String, Long> files() {
    return files;
  }

  void term(Landing landing) throws IOException {
    Stored plus = present(terms.size() - in.number());
    char tag = in.tag();
    Key key =
        switch (tag) {
          case 'n' -> new Name(in.string());
          case 'v' -> new Variable(in.string());
          case 't' -> present();
          default -> constant(tag);
        };
    terms.add(landing.term(plus, key));
  }

  Entry entry(int index) throws IOException {
    long flags = in.number();
    Entry.Role role = Entry.Role.of((flags & 1) != 0, (flags & 2) != 0 ? code() : null);
    char tag = in.tag();
    Assigner assigner =
        switch (tag) {
          case '-' -> null;
          case 'r' -> new Reference(stored(), stored());
          case 'c' -> code();
          default -> constant(tag);
        };
    return new Entry(terms.get(Archive.FIRST_TERM + index), assigner, role);
  }

  Code code() throws IOException {
    Code.Form form = in.word(Code.Form.class);
    String source = in.string();
    Stored place = stored();
    Stored author = stored();
    Set<String> builtins = new HashSet<>();
    for (long left = in.number(); left > 0; left--) {
      builtins.add(in.string());
    }
    return new Code(form, source, place, author, builtins);
  }

  private Constant constant(char tag) throws IOException {
    return switch (tag) {
      case 'i' -> Int.of(in.signed());
      case 's' -> new Text(in.string());
      case 'b' -> Numeric.of(new BigInteger(in.string()));
      case 'd' -> new Real(new BigDecimal(in.string()));
      case 'w' -> in.word(Special.class);
      case 'f' -> file();
      default -> throw Archive.damaged("it has a value of an unknown kind");
    };
  }

  private Binary file() throws IOException {
    Binary file =
        new Binary(
            in.string(),
            in.number(),
            in.string(),
            in.string(),
            in.signed(),
            in.flag() ? new Origin(stored(), stored()) : null);
    if (files.computeIfAbsent(file.digest(), unused -> file.size()) != file.size()) {
      throw Archive.damaged("it gives two sizes for one content");
    }
    return file;
  }

  /** A term, which may be a deleted one. */
  Stored stored() throws IOException {
    long number = in.number();
    return number == 0 ? Stored.GONE : present(number);
  }

  Stored present() throws IOException {
    return present(in.number());
  }

  private Stored present(long number) {
    if (number < 1 || number >= terms.size()) {
      throw Archive.damaged("it names a term that it does not hold");
    }
    return terms.get((int) number);
  }
}
