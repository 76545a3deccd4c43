package org.froglingo.eval.compile;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.froglingo.eval.ApplicationNode;
import org.froglingo.eval.CompiledCode;
import org.froglingo.eval.Frame;
import org.froglingo.eval.IdentifierNode;
import org.froglingo.eval.NewWord;
import org.froglingo.eval.Node;
import org.froglingo.eval.OwnWords;
import org.froglingo.eval.builtin.Builtin;
import org.froglingo.eval.builtin.Builtins;
import org.froglingo.eval.command.CommandCompiler;
import org.froglingo.eval.command.TransferCommands;
import org.froglingo.eval.operator.CompoundNodes;
import org.froglingo.eval.operator.OperatorCompiler;
import org.froglingo.eval.select.SelectCompiler;
import org.froglingo.eval.source.BuiltinTrait;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.source.PlaceNodes;
import org.froglingo.eval.write.WriteNode;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Typos;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/**
 * Turns each kind of expression into its node. This is the one class that knows all the parts of
 * the language: operators, selects, writes, commands and built-ins.
 */
public final class ExpressionCompiler extends NodeCompiler {
  private ExpressionCompiler(Frame frame, Predicate<String> isBuiltin, boolean isStoredCode) {
    super(frame, isBuiltin, isStoredCode);
  }

  /** Compiles a statement to be run in frames like this one. */
  public static CompiledCode statement(Frame frame, Expr statement) {
    Set<String> defined = new HashSet<>();
    OwnWords.definedIn(frame.compiler(), statement, defined::add);
    Set<String> newWords = new HashSet<>();
    Predicate<String> isBuiltin =
        name -> {
          boolean inEffect = !defined.contains(name) && Builtins.isInEffect(frame, name);
          if (inEffect && Builtins.newWord(name) != null) {
            newWords.add(name);
          }
          return inEffect;
        };
    NodeCompiler compiler = new ExpressionCompiler(frame, isBuiltin, false);
    Node body = compiler.atStand(statement);
    return compiler.finish(newWords.isEmpty() ? body : unlessHidden(body, statement, newWords));
  }

  /** A prepared statement may run after the program has made one of its words a name of its own. */
  private static Node unlessHidden(Node body, Expr statement, Set<String> newWords) {
    return Node.computing(
        frame ->
            newWords.stream().allMatch(word -> Builtins.isInEffect(frame, word))
                ? body.eval(frame)
                : statement(frame, statement).run(frame));
  }

  public static NodeCompiler typed(Frame frame) {
    return new ExpressionCompiler(frame, name -> Builtins.isInEffect(frame, name), false);
  }

  public static NodeCompiler forCode(Frame frame, Code code, List<String> parameters) {
    NodeCompiler compiler =
        new ExpressionCompiler(
            frame, name -> code.builtins().contains(name) && Builtins.exists(name), true);
    parameters.forEach(compiler::declare);
    return compiler;
  }

  @Override
  public boolean hasTrait(Expr expr, BuiltinTrait trait) {
    Builtin builtin =
        expr instanceof Expr.Identifier word ? Builtins.declaration(word.name().text()) : null;
    return builtin != null && builtin.traits().contains(trait) && isBuiltin(expr);
  }

  @Override
  protected Node translate(Expr expr, IdentifierNode.Use use) {
    if (expr instanceof Expr.Literal literal) {
      return Node.of(literal.value());
    } else if (expr instanceof Expr.Identifier identifier) {
      boolean isHead = use == IdentifierNode.Use.HEAD || use == IdentifierNode.Use.CALL;
      Node special = isHead ? null : selectWord(expr);
      Node builtin = special != null ? special : builtin(identifier, use);
      return new IdentifierNode(identifier.name(), builtin, use);
    } else if (expr instanceof Expr.Apply apply) {
      Node form = form(apply);
      if (form != null) {
        return form;
      }
      boolean keysOnly = apply.head() instanceof Expr.Var head && isSearchedFor(head.name());
      IdentifierNode.Use headUse =
          apply.arguments().get(0) instanceof Expr.Identifier
              ? IdentifierNode.Use.HEAD
              : IdentifierNode.Use.CALL;
      try {
        return new ApplicationNode(
            compile(apply.head(), headUse), arguments(apply.arguments()), keysOnly);
      } catch (FrogException failure) {
        throw withCommandHint(apply.head(), failure);
      }
    } else if (expr instanceof Expr.Var variable) {
      return variable(variable);
    } else if (expr instanceof Expr.Infix infix) {
      return OperatorCompiler.infix(this, infix);
    } else if (expr instanceof Expr.Not not) {
      return OperatorCompiler.not(compile(not.operand()));
    } else if (expr instanceof Expr.Date date) {
      return date(date);
    } else if (expr instanceof Expr.Place place) {
      return PlaceNodes.place(place.which());
    } else if (expr instanceof Expr.Field field) {
      return field(field);
    } else if (expr instanceof Expr.Sequence sequence) {
      List<Node> items = sequence.items().stream().map(this::item).toList();
      sequence.items().forEach(this::forgetLocal);
      return new SequenceNode(items);
    } else if (expr instanceof Expr.Local local) {
      throw local
          .span()
          .error(
              "A local name is an item of a sequence, as in ($x = 2), $x * $x. To compare, use ==.");
    } else if (expr instanceof Expr.RecordOf record) {
      return CompoundNodes.record(this, record);
    } else if (expr instanceof Expr.ListOf list) {
      return CompoundNodes.list(this, list);
    } else if (expr instanceof Expr.Select select) {
      return SelectCompiler.compile(this, select);
    } else if (expr instanceof Expr.Write write) {
      return new WriteNode(this, write);
    } else if (expr instanceof Expr.Print print) {
      return TransferCommands.print(this, print);
    } else if (expr instanceof Expr.Load load) {
      return TransferCommands.load(this, load);
    }
    return CommandCompiler.compile(this, (Expr.Command) expr);
  }

  /**
   * A new function that is neither called nor passed is a plain name, so {@code /search} is a 404.
   */
  private @Nullable Node builtin(Expr.Identifier identifier, IdentifierNode.Use use) {
    String name = identifier.name().text();
    NewWord word = Builtins.newWord(name);
    boolean unused = word != null && !word.isValue() && use == IdentifierNode.Use.ALONE;
    return !unused && isBuiltin(identifier) ? Builtins.named(name) : null;
  }

  /** The node of a call that its built-in compiles by itself; null for any other application. */
  private @Nullable Node form(Expr.Apply apply) {
    String name = apply.head() instanceof Expr.Identifier head ? head.name().text() : "";
    Builtin builtin = Builtins.declaration(name);
    NewWord word = Builtins.newWord(name);
    List<Expr> all = apply.arguments();
    if (builtin == null
        || builtin.form() == null
        || word == null
        || all.size() < word.least()
        || !isBuiltin(apply.head())) {
      return null;
    }
    int taken = Math.min(all.size(), word.most());
    Node call = builtin.form().compile(this, all.subList(0, taken));
    return taken == all.size()
        ? call
        : new ApplicationNode(call, arguments(all.subList(taken, all.size())), false);
  }

  /** A mistyped {@code select} reads as a call, whose variables are then unknown. */
  private FrogException withCommandHint(Expr head, FrogException failure) {
    String hint =
        failure.fault() == Fault.SYNTAX
                && head instanceof Expr.Identifier word
                && !isBuiltin(word)
                && !isIdentifier(word.name())
            ? Typos.commandHint(word.name().text())
            : "";
    return hint.isEmpty()
        ? failure
        : Fault.SYNTAX.of(failure.reason() + hint).at(head.span().position());
  }
}
