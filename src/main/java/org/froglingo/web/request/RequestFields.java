package org.froglingo.web.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.store.content.StagedContent;
import org.froglingo.term.Special;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.web.http.HttpError;
import org.froglingo.web.http.PercentEncoding;
import org.froglingo.web.http.WebSettings;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one request, which a statement reads as {@code @name}. Closing this discards the
 * uploads that no statement stored.
 */
public final class RequestFields implements AutoCloseable {
  /** What a field takes beside its text, here and in the index. It can be sent in two bytes. */
  private static final int FIELD_BYTES = 256;

  private final WebSettings settings;
  private final RequestMemory memory;
  private final List<RequestField> all = new ArrayList<>();
  private final List<StagedContent> staged = new ArrayList<>();
  private final List<String> undecodable = new ArrayList<>();
  private @Nullable Map<String, Value> byName;
  private byte @Nullable [] body;
  private Value json = Special.NULL;

  RequestFields(WebSettings settings, RequestMemory memory) {
    this.memory = memory;
    this.settings = settings;
  }

  /** In the order sent, those of the body first. */
  public List<RequestField> all() {
    return Collections.unmodifiableList(all);
  }

  /** The first field of this name, or null. Its repeats are called NAME_2, NAME_3 and so on. */
  public @Nullable Value get(String name) {
    if (undecodable.contains(name)) {
      throw HttpError.malformed(
          "The field " + name + " is not UTF-8; give its form accept-charset=\"utf-8\".");
    }
    if (byName == null) {
      byName = index();
    }
    return byName.get(name);
  }

  private Map<String, Value> index() {
    Map<String, Value> index = new HashMap<>();
    all.forEach(field -> index.putIfAbsent(field.name(), field.value()));
    if (index.size() < all.size()) {
      Map<String, Integer> seen = new HashMap<>();
      for (RequestField field : all) {
        int number = seen.merge(field.name(), 1, Integer::sum);
        if (number > 1) {
          index.putIfAbsent(field.name() + "_" + number, field.value());
        }
      }
    }
    return index;
  }

  void add(RequestField field) {
    if (all.size() + undecodable.size() >= settings.maxFields()) {
      throw HttpError.tooLarge("fields", settings.maxFields(), "limit.fields");
    }
    memory.use(FIELD_BYTES);
    all.add(field);
    byName = null;
  }

  /**
   * Pass null for text that was not UTF-8. That is an error only if a statement asks for the field.
   */
  void addText(String name, @Nullable String text) {
    add(new RequestField(name, text == null ? Special.NULL : new Text(text), ""));
    if (text == null) {
      undecodable.add(name);
    }
  }

  /** Adds the fields of {@code a=1&b=2}, in which each character stands for one byte. */
  void addUrlEncoded(String pairs) {
    for (int start = 0; start < pairs.length(); ) {
      int ampersand = pairs.indexOf('&', start);
      int end = ampersand < 0 ? pairs.length() : ampersand;
      int equals = start;
      while (equals < end && pairs.charAt(equals) != '=') {
        equals++;
      }
      String name = PercentEncoding.decode(pairs, start, equals, true);
      if (name != null && !name.isEmpty()) {
        addText(name, PercentEncoding.decode(pairs, Math.min(equals + 1, end), end, true));
      }
      start = end + 1;
    }
  }

  void keepBody(byte[] bytes) {
    body = bytes;
  }

  /** The body as it was sent; null if there is none, or it is multipart. */
  byte @Nullable [] body() {
    return body;
  }

  void keepJson(Value value) {
    json = value;
  }

  /** The body's value if it is JSON, else the language's null. */
  Value json() {
    return json;
  }

  void keepStaged(StagedContent content) {
    staged.add(content);
  }

  @Override
  public void close() {
    staged.forEach(StagedContent::close);
  }
}
