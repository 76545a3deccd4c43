package org.froglingo.bench;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;

/** A cell of {@link Items} as a row of its own, which is how Froglingo stores it. */
@Entity
public class Fact {
  @Id long id;
  int item;
  String field = "";
  int amount;
  @Nullable String words;

  static Fact of(int n) {
    int columns = Items.COLUMNS.size();
    Fact fact = new Fact();
    fact.id = n;
    fact.item = 1 + (n - 1) / columns;
    fact.field = Items.COLUMNS.get((n - 1) % columns);
    switch (fact.field) {
      case "title" -> fact.words = Items.title(fact.item);
      case "price" -> fact.amount = Items.price(fact.item);
      case "stock" -> fact.amount = Items.stock(fact.item);
      case "category" -> fact.amount = Items.category(fact.item);
      default -> fact.amount = fact.item;
    }
    return fact;
  }
}
