package org.froglingo.eval.operator;

import java.util.List;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Node;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.syntax.Expr;

/** The nodes for a record or a list that is written out in source. Parts run from the left. */
public final class CompoundNodes {
  private CompoundNodes() {}

  public static Node record(NodeCompiler compiler, Expr.RecordOf record) {
    List<String> names = record.names();
    List<Node> values = record.values().stream().map(compiler::compile).toList();
    return Node.computing(frame -> Compounds.record(frame, names, values));
  }

  public static Node list(NodeCompiler compiler, Expr.ListOf list) {
    List<Node> nodes = list.items().stream().map(compiler::compile).toList();
    return Node.computing(frame -> Compounds.listOfValues(frame, nodes));
  }
}
