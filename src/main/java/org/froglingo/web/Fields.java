package org.froglingo.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.store.Staged;
import org.froglingo.term.Constant;
import org.froglingo.term.Special;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/** The fields of one request. Its uploads stay staged until this is closed. */
final class Fields implements AutoCloseable {
  private final Policy policy;
  private final List<Field> all = new ArrayList<>();
  private final List<Staged> staged = new ArrayList<>();
  private final List<String> garbled = new ArrayList<>();
  private @Nullable Map<String, Constant> byName;

  Fields(Policy policy) {
    this.policy = policy;
  }

  List<Field> all() {
    return all;
  }

  /** The first field of a name; later ones of that name are NAME_2, NAME_3 and so on. */
  @Nullable Constant get(String name) {
    if (garbled.contains(name)) {
      throw Refusal.malformed(
          "The field " + name + " is not UTF-8; give its form accept-charset=\"utf-8\".");
    }
    if (byName == null) {
      byName = index();
    }
    return byName.get(name);
  }

  private Map<String, Constant> index() {
    Map<String, Constant> index = new HashMap<>();
    all.forEach(field -> index.putIfAbsent(field.name(), field.value()));
    if (index.size() < all.size()) {
      Map<String, Integer> seen = new HashMap<>();
      for (Field field : all) {
        int number = seen.merge(field.name(), 1, Integer::sum);
        if (number > 1) {
          index.putIfAbsent(field.name() + "_" + number, field.value());
        }
      }
    }
    return index;
  }

  void add(Field field) {
    if (all.size() + garbled.size() >= policy.fields()) {
      throw Refusal.tooLarge("fields", policy.fields(), "limit.fields");
    }
    all.add(field);
    byName = null;
  }

  /** Text that could not be decoded is null, and an error only if a statement asks for it. */
  void addText(String name, @Nullable String text) {
    add(new Field(name, text == null ? Special.NULL : new Text(text), ""));
    if (text == null) {
      garbled.add(name);
    }
  }

  /** Adds those of {@code a=1&b=2}, in which each character stands for one byte. */
  void addEncoded(String pairs) {
    for (int start = 0; start < pairs.length(); ) {
      int ampersand = pairs.indexOf('&', start);
      int end = ampersand < 0 ? pairs.length() : ampersand;
      int equals = start;
      while (equals < end && pairs.charAt(equals) != '=') {
        equals++;
      }
      String name = Percent.decode(pairs, start, equals, true);
      if (name != null && !name.isEmpty()) {
        addText(name, Percent.decode(pairs, Math.min(equals + 1, end), end, true));
      }
      start = end + 1;
    }
  }

  void hold(Staged content) {
    staged.add(content);
  }

  @Override
  public void close() {
    staged.forEach(Staged::close);
  }
}
