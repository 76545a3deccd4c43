package org.froglingo.warning;

import java.util.List;
import java.util.function.Consumer;
import org.froglingo.eval.IdentifierNode;
import org.froglingo.eval.NewWord;
import org.froglingo.eval.builtin.Builtins;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Binary;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds a call of a newer built-in in a home where a bare identifier hides it, as a column from the
 * first release does. The call gives null, so a {@code check} there would let everything through.
 * So does a call of any built-in that an account or an upload hides.
 */
final class HiddenBuiltinCheck {
  private HiddenBuiltinCheck() {}

  static void run(CodeUnit unit, SiteCode code, Consumer<Warning> warn) {
    for (Expr expr : unit.all()) {
      if (expr instanceof Expr.Apply call
          && call.head() instanceof Expr.Identifier head
          && !head.quoted()
          && Builtins.exists(CodeUnit.nameOf(head))
          && unit.builtin(call).isEmpty()
          && !code.writesUnder(CodeUnit.nameOf(head))) {
        Entry entry = unit.find(List.of(head));
        NewWord word = unit.frame().compiler().newWord(CodeUnit.nameOf(head));
        if (entry != null
            && (unit.frame().view.isAccount(entry.term()) || entry.assigner() instanceof Binary)) {
          warn.accept(
              Warning.at(
                  call,
                  "%s is an account or a file here, which hides the built-in. Delete that term, or put the name in backquotes if you mean it.",
                  CodeUnit.nameOf(head)));
        } else if (entry != null
            && looksLikeCall(word, call.arguments())
            && !IdentifierNode.isDefinition(unit.frame().view, entry)) {
          warn.accept(
              Warning.at(
                  call,
                  "%s is a column or an empty table here, which hides the built-in, so this gives null. Rename that term, or put the name in backquotes if you mean it.",
                  CodeUnit.nameOf(head)));
        }
      }
    }
  }

  /** A look-up in an empty table has mostly names, numbers and variables as its keys. */
  private static boolean looksLikeCall(@Nullable NewWord word, List<Expr> arguments) {
    return word != null
        && arguments.size() >= word.least()
        && arguments.size() <= word.most()
        && arguments.stream()
            .anyMatch(
                argument ->
                    !argument.parts().isEmpty()
                        || (argument instanceof Expr.Literal literal
                            && literal.value() instanceof Text));
  }
}
