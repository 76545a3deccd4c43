package org.froglingo.eval.builtin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import org.froglingo.eval.source.BuiltinTrait;
import org.froglingo.term.Numeric;
import org.froglingo.term.Real;
import org.froglingo.term.Value;
import org.froglingo.term.cost.Cost;

/** The built-ins on numbers. */
public final class NumberBuiltins implements BuiltinGroup {
  private static final int MAX_DECIMALS = 1000;

  @Override
  public void declare(BuiltinTable table) {
    table.function(
        "abs N",
        "N without its sign",
        Set.of(BuiltinTrait.STRICT),
        in -> in.map(Numeric.class, NumberBuiltins::abs));
    table.function(
        "round N [DECIMALS]",
        "N rounded, with halves away from zero",
        Set.of(BuiltinTrait.STRICT),
        in -> in.map(Numeric.class, number -> round(in, number)));
    table.function(
        "numform N [DECIMALS]",
        "N as text with just so many decimals; 2 if not given",
        in ->
            in.map(
                Numeric.class, number -> in.countedText(rounded(in, number, 2).toPlainString())));
  }

  private static Value abs(Numeric number) {
    BigDecimal size = number.decimal().abs();
    return number instanceof Real ? new Real(size) : Numeric.of(size.toBigInteger());
  }

  private static Value round(BuiltinArguments in, Numeric number) {
    BigDecimal rounded = rounded(in, number, 0);
    in.budget().countIfLarge(rounded.unscaledValue().bitLength() / Byte.SIZE);
    return rounded.scale() > 0 ? new Real(rounded) : Numeric.of(rounded.toBigInteger());
  }

  private static BigDecimal rounded(BuiltinArguments in, Numeric number, int standardDecimals) {
    int decimals = in.count() > 1 ? in.integer(1, 0, MAX_DECIMALS) : standardDecimals;
    in.budget().stepMany(Cost.ofDigits(decimals));
    return number.decimal().setScale(decimals, RoundingMode.HALF_UP);
  }
}
