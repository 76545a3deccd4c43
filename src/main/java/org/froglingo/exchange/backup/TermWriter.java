package org.froglingo.exchange.backup;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import org.froglingo.graph.Entry;
import org.froglingo.term.Assigner;
import org.froglingo.term.BigInt;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Origin;
import org.froglingo.term.Real;
import org.froglingo.term.Reference;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Variable;

/** Writes the records of terms and of what is assigned to them. */
final class TermWriter {
  private final Selection selection;
  private final FieldWriter out;
  private final Tally tally;
  private final Map<String, Entry> files = new LinkedHashMap<>();

  TermWriter(Selection selection, FieldWriter out, Tally tally) {
    this.selection = selection;
    this.out = out;
    this.tally = tally;
  }

  /** One entry for each content among those written. */
  Collection<Entry> files() {
    return files.values();
  }

  void term(Stored term) throws IOException {
    // As a distance, which is short and repeats from row to row.
    out.tag('T').number(selection.number(term) - selection.number(term.plus()));
    Key key = term.minus();
    if (key instanceof Name name) {
      out.tag('n').string(name.text());
    } else if (key instanceof Variable variable) {
      out.tag('v').string(variable.name());
    } else if (key instanceof Stored stored) {
      out.tag('t').number(selection.number(stored));
    } else {
      constant(term, (Constant) key);
    }
  }

  void entry(Entry entry) throws IOException {
    Stored term = entry.term();
    Stored site = selection.site();
    Code range = entry.range();
    out.tag('E').number((entry.isHome() ? 1 : 0) | (range != null ? 2 : 0));
    if (range != null) {
      code(term, range);
    }
    Assigner assigner = entry.assigner();
    if (site != null && !term.within(site)) {
      out.tag('r').number(selection.number(site)).number(selection.number(Stored.ROOT));
    } else if (assigner instanceof Reference reference) {
      if (selection.lacks(reference.target())) {
        tally.remark("These refer to terms outside the site, and will give null", term);
      }
      out.tag('r').number(selection.number(reference.target()));
      author(term, reference.author());
    } else if (assigner instanceof Code code) {
      out.tag('c');
      code(term, code);
    } else if (assigner instanceof Constant constant) {
      constant(term, constant);
    } else {
      out.tag('-');
    }
    if (assigner instanceof Binary file) {
      files.putIfAbsent(file.digest(), entry);
    }
  }

  void code(Stored term, Code code) throws IOException {
    out.word(code.form()).string(code.source()).number(selection.number(code.place()));
    if (selection.lacks(code.place()) && !selection.lacks(code.author())) {
      tally.remark("These were written at a stand outside the site, and need writing again", term);
    }
    author(term, code.author());
    out.number(code.builtins().size());
    for (String name : new TreeSet<>(code.builtins())) {
      out.string(name);
    }
  }

  private void author(Stored term, Stored author) throws IOException {
    if (selection.lacks(author)) {
      tally.remark("These were written by accounts outside the site, and will not run", term);
    }
    out.number(selection.number(author));
  }

  private void constant(Stored term, Constant constant) throws IOException {
    if (constant instanceof Int number) {
      out.tag('i').signed(number.value());
    } else if (constant instanceof Text text) {
      out.tag('s').string(text.value());
    } else if (constant instanceof BigInt number) {
      out.tag('b').string(number.value().toString());
    } else if (constant instanceof Real number) {
      out.tag('d').string(number.decimal().toString());
    } else if (constant instanceof Binary file) {
      out.tag('f').string(file.digest()).number(file.size()).string(file.name());
      Origin origin = file.origin();
      out.string(file.type()).signed(file.modified()).flag(origin != null);
      if (origin != null) {
        out.number(selection.number(origin.term()));
        author(term, origin.author());
      }
    } else {
      out.tag('w').word((Special) constant);
    }
  }
}
