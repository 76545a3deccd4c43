package org.froglingo.engine.local.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.froglingo.exchange.Disk;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CallerOutputTest implements Caller {
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

  @Test
  void aTableIsSentWhileItsRowsAreMade() throws IOException {
    String name = "n".repeat(100_000);
    List<Integer> sentAtEachRow = new ArrayList<>();
    try (CallerOutput out = new CallerOutput(this)) {
      out.table(
          List.of("N", "NAME"),
          List.of("1", "333"),
          item -> {
            sentAtEachRow.add(sent.size());
            return List.of(item, name);
          });
    }
    assertThat(sentAtEachRow).anyMatch(bytes -> bytes > 0);
    assertThat(sent.toString(StandardCharsets.UTF_8).lines())
        .containsExactly("N    NAME", "1    " + name, "333  " + name);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    sent.write(bytes, offset, length);
  }

  @Override
  public Disk disk() {
    throw new UnsupportedOperationException();
  }

  @Override
  public @Nullable String askSecret(String prompt) {
    return null;
  }

  @Override
  public boolean isStopped() {
    return false;
  }
}
