package org.froglingo.bench;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;

/** A row of {@link Items}, for the peer. */
@Entity
@NamedQuery(
    name = "page",
    query = "select i from Item i where i.id >= :start and i.id < :stop order by i.id")
public class Item {
  @Id int id;
  String title = "";
  int price;
  int stock;
  int category;

  static Item of(int id) {
    Item item = new Item();
    item.id = id;
    item.title = Items.title(id);
    item.price = Items.price(id);
    item.stock = Items.stock(id);
    item.category = Items.category(id);
    return item;
  }
}
