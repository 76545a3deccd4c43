package org.froglingo.bench.http;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.froglingo.bench.harness.BenchmarkFailure;
import org.froglingo.bench.harness.BenchmarkReport;
import org.froglingo.bench.harness.RunSettings;
import org.froglingo.bench.harness.ServerProcess;
import org.froglingo.bench.harness.TargetFigure;
import org.froglingo.bench.queries.GeneratedText;
import org.froglingo.bench.queries.SqliteDatabase;

/** Three reads of the example Conduit by a member who is signed in, beside Bun. */
public final class ConduitBenchmark {
  private static final int ARTICLES_AN_AUTHOR = 100;
  private static final int LAST_OFFSET = 100;
  private static final List<String> COLUMNS =
      List.of("id", "slug", "title", "description", "body", "created", "updated");

  /** In the path, {start} is a number from 1 to {@code last}. */
  private record Read(String name, String path, int last) {}

  private final RunSettings runSettings;
  private final MeasuredSite site;
  private final int articles;

  private ConduitBenchmark(RunSettings runSettings, MeasuredSite site, int articles) {
    this.runSettings = runSettings;
    this.site = site;
    this.articles = articles;
  }

  /** The row is {@code conduit} or {@code conduit100k}, perhaps with the name of one read. */
  public static void measure(RunSettings runSettings, String row, BenchmarkReport report)
      throws Exception {
    int articles = row.startsWith("conduit100k") ? 100_000 : 10_000;
    List<Read> reads =
        Stream.of(
                new Read("list", "/api/articles?offset={start}", LAST_OFFSET),
                new Read("feed", "/api/articles/feed?offset={start}", LAST_OFFSET),
                new Read("article", "/api/articles/article-{start}", articles))
            .filter(read -> !row.contains(":") || row.endsWith(":" + read.name()))
            .toList();
    if (reads.isEmpty()) {
      throw new BenchmarkFailure("There is no " + row + ". The reads are list, feed and article.");
    }
    try (MeasuredSite site = new MeasuredSite(runSettings, row.replace(':', '-'))) {
      ConduitBenchmark benchmark = new ConduitBenchmark(runSettings, site, articles);
      String token = benchmark.fillSite();
      benchmark.fillSqlite(token);
      try (ServerProcess bun = Bun.start(runSettings, "conduit.js", site.sqliteFile())) {
        benchmark.compare(reads, bun, List.of("Authorization", "Token " + token), report);
      }
    }
  }

  private void compare(
      List<Read> reads, ServerProcess bun, List<String> header, BenchmarkReport report)
      throws Exception {
    List<WrkLoad> ours = new ArrayList<>();
    List<WrkLoad> theirs = new ArrayList<>();
    for (Read read : reads) {
      WrkLoad our = load(site.server, read, header);
      WrkLoad their = load(bun, read, header);
      for (int start : List.of(1, 18, read.last())) {
        BenchmarkFailure.requireEqual(
            "Conduit's " + read.name(),
            PocketBase.values(their.fetch(start)),
            PocketBase.values(our.fetch(start)));
      }
      our.warm();
      ours.add(our);
      theirs.add(their);
    }
    for (int i = 0; i < reads.size(); i++) {
      String name = reads.get(i).name();
      theirs.get(i).warm();
      site.takeTurns("conduit" + articles + name, report, ours.get(i), theirs.get(i));
      report.rates(
          "Conduit, " + BenchmarkReport.count(articles) + " articles: " + name,
          ours.get(i).rate(),
          Bun.NAME,
          theirs.get(i).rate(),
          TargetFigure.atLeast(1));
    }
  }

  private WrkLoad load(ServerProcess server, Read read, List<String> header) {
    return WrkLoad.ofPages(
        runSettings, server, read.path(), read.last(), WrkLoad.CONNECTIONS, header);
  }

  private Stream<List<String>> rows() {
    return IntStream.rangeClosed(1, articles).mapToObj(ConduitBenchmark::article);
  }

  private static List<String> article(int id) {
    String time = (1_700_000_000 + 60L * id) + ".125";
    return List.of(
        "" + id,
        "article-" + id,
        GeneratedText.of(3L * id, 3),
        GeneratedText.of(3L * id + 1, 8),
        GeneratedText.of(3L * id + 2, 50),
        time,
        time);
  }

  /** Gives the reader's token. */
  private String fillSite() throws Exception {
    site.frog(
        "deploy", runSettings.root().resolve("examples/conduit").toString(), "--site", "site");
    String user =
        site.server.postJson(
            "/api/users",
            """
            {"user": {"username": "reader", "email": "reader@example.com", "password": "%s"}}
            """
                .formatted(UUID.randomUUID()));
    site.importTable("article", Stream.concat(Stream.of(COLUMNS), rows()));
    StringBuilder script = new StringBuilder("passwd . \"" + UUID.randomUUID() + "\"; cd site;\n");
    for (int n = 1; n <= articles / ARTICLES_AN_AUTHOR; n++) {
      script.append("addusr author").append(n).append(";\n");
    }
    Path fill = runSettings.resource("conduit/fill.frog");
    site.frog("-e", script + Files.readString(fill));
    return PocketBase.values(user).getOrDefault("token", List.of()).get(0);
  }

  private void fillSqlite(String token) throws Exception {
    byte[] digest =
        MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
    try (SqliteDatabase sqlite = new SqliteDatabase(site.sqliteFile())) {
      sqlite.execute(
          """
          create table article (id integer primary key, slug text, title text, description text,
            body text, created real, updated real, author integer)
          """);
      sqlite.insert("insert into article values (?, ?, ?, ?, ?, ?, ?, 0)", () -> rows().iterator());
      sqlite.execute(Files.readString(runSettings.resource("conduit/fill.sql")));
      sqlite.insert(
          "insert into session values (?, 0)", List.of(List.of(HexFormat.of().formatHex(digest))));
      sqlite.execute("analyze");
    }
  }
}
