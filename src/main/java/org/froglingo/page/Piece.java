package org.froglingo.page;

import java.util.List;
import org.froglingo.syntax.Expr;
import org.jspecify.annotations.Nullable;

/** A part of a page's source. The tokenizer gives a flat list; {@link Nesting} makes the tree. */
sealed interface Piece {
  /** Markup that is written as it is. */
  record Verbatim(String text) implements Piece {}

  /** A {@code <frog>} block. */
  record Block(Expr expr) implements Piece {}

  /** {@code frog:name=...}, and the white space before it. */
  record Attribute(String space, String name, Expr expr) implements Piece {}

  /** A start tag, which began at an offset. It has no content if it is void or closes itself. */
  record Start(
      String name,
      int offset,
      List<Piece> pieces,
      boolean isEmpty,
      @Nullable Expr condition,
      @Nullable Expr loop)
      implements Piece {}

  record End(String name, int offset, String text) implements Piece {}

  /** An element with {@code frog:if} or {@code frog:while}, tags and all. */
  record Element(@Nullable Expr condition, @Nullable Expr loop, List<Piece> pieces)
      implements Piece {}
}
