package org.froglingo.exchange.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.froglingo.access.Snapshot;
import org.froglingo.exchange.Progress;
import org.froglingo.graph.Entry;
import org.froglingo.graph.IndexCheck;
import org.froglingo.store.Pin;
import org.froglingo.store.Store;
import org.froglingo.term.Binary;
import org.froglingo.term.Stored;

/** Verifies a database as it is at one moment, while reads and writes go on. */
public final class Check {
  private Check() {}

  /** What is wrong, one sentence each, and the whole report for people to read. */
  public record Report(List<String> problems, String text) {}

  /** Keeps the first problems, and counts the rest. */
  static final class Findings implements Consumer<String> {
    private static final int SHOWN = 100;

    private final List<String> first = new ArrayList<>();
    private long count;

    @Override
    public void accept(String problem) {
      if (++count <= SHOWN) {
        first.add(problem);
      }
    }

    List<String> lines() {
      return count <= SHOWN
          ? List.copyOf(first)
          : Stream.concat(first.stream(), Stream.of("And " + (count - SHOWN) + " more.")).toList();
    }
  }

  public static Report run(Store store, Progress progress) {
    Snapshot snapshot = store.current();
    Findings findings = new Findings();
    Tally tally = new Tally();
    tally.files = files(store, snapshot, progress, findings);
    List<Runnable> steps =
        List.of(
            () -> Invariants.check(snapshot, Stored.ROOT, findings),
            () -> IndexCheck.run(snapshot.graph(), findings),
            () -> store.audit(findings));
    for (int i = 0; i < steps.size(); i++) {
      progress.report("Checking terms", i, steps.size());
      steps.get(i).run();
    }
    progress.report("Checking terms", steps.size(), steps.size());
    tally.terms = snapshot.graph().size() - Snapshot.initial().graph().size();
    snapshot.community().accounts().forEach(account -> tally.accounts++);
    snapshot.community().grants().forEach(grant -> tally.grants++);
    snapshot.community().tokens().forEach(token -> tally.tokens++);
    List<String> problems = findings.lines();
    String verdict =
        problems.isEmpty()
            ? "The database is sound."
            : String.join("\n", problems)
                + "\nFound "
                + Tally.count(findings.count, "problem")
                + ".";
    return new Report(problems, tally.text("Checked") + verdict + "\n");
  }

  /** Reads each content of the current snapshot once, and returns how many there are. */
  static int files(Store store, Snapshot snapshot, Progress progress, Consumer<String> problems) {
    Pin pin = store.contents().pin(snapshot);
    try (pin) {
      Map<String, Entry> files = new LinkedHashMap<>();
      for (Entry entry : snapshot.graph().entries()) {
        if (entry.assigner() instanceof Binary file) {
          files.putIfAbsent(file.digest() + " " + file.size(), entry);
        }
      }
      FileReading reading =
          new FileReading(store.contents(), files.values(), "Checking files", progress);
      for (Entry entry : files.values()) {
        Optional.ofNullable(reading.copy(entry, OutputStream.nullOutputStream()))
            .ifPresent(problems);
      }
      return files.size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
