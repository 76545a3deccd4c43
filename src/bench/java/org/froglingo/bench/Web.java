package org.froglingo.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.owasp.encoder.Encode;

/** The rows that wrk measures. The sides take turns, so that a slow spell hits them all. */
final class Web {
  static final int PAGE = 20;

  private static final int SECONDS = 3;
  private static final String ITEMS = "/items.html?start={start}";
  private static final Pattern CELL = Pattern.compile("<td>(.*?)</td>");

  private final Run run;
  private final Report report;
  private final Items items;
  private final Server frog;
  private final Wrk page;
  private final Wrk posts;
  private final int warmUp;

  private Web(Run run, Report report, Server frog) {
    this.run = run;
    this.report = report;
    this.frog = frog;
    items = Items.of(run.facts());
    page = new Wrk(run, frog, "GET", ITEMS);
    posts = new Wrk(run, frog, "FORM", "/post%20@author%20@words");
    warmUp = run.quick() ? 5 : 15;
  }

  static void measure(Run run, List<String> rows, Report report) throws Exception {
    Run.announce("web");
    Items items = Items.of(run.facts());
    Path folder = run.folder("web");
    Path database = folder.resolve("frogdb");
    try (Server frog = Server.frog(run, database);
        Server pocketBase = PocketBase.start(run, items, false)) {
      Programs.output(
          run.frog(
              database, "deploy", run.resource("site").toString(), "--site", "site", "--public"));
      Programs.output(
          run.frog(database, "import", items.writeCsv(folder).toString(), "--site", "site"));
      Web web = new Web(run, report, frog);
      if (rows.contains("page") || rows.contains("p99")) {
        web.requirePages("Froglingo", web.page, false);
        web.page.warm(web.warmUp);
      }
      if (rows.contains("page")) {
        web.pages(pocketBase);
      }
      if (rows.contains("posts") || rows.contains("p99")) {
        web.posts.warm(web.warmUp * 2 / 3);
      }
      if (rows.contains("posts")) {
        web.posts(pocketBase);
      }
      if (rows.contains("p99")) {
        web.latency();
      }
      String notes =
          Programs.output(
              run.frog(
                  database,
                  "-e",
                  "cd site; count (select $n where $n author != null and $n words != null);"));
      web.posts.requireStored("Froglingo", Long.parseLong(notes.replace(";", "")));
    }
  }

  private void pages(Server pocketBase) throws Exception {
    String folder = run.folder("servlet").toString();
    try (Server peer =
        new Server(
            port -> Programs.java(PeerServer.class, folder, "" + run.facts(), "" + port),
            "/empty")) {
      Wrk servlet = new Wrk(run, peer, "GET", ITEMS);
      Wrk empty = new Wrk(run, peer, "GET", "/empty?start={start}");
      Wrk list = new Wrk(run, pocketBase, "GET", PocketBase.PAGE);
      requirePages("The servlet", servlet, false);
      requirePages("PocketBase", list, true);
      servlet.warm(warmUp);
      empty.warm(2);
      list.warm(1);
      takeTurns("page", List.of(page, servlet, list, empty));
      String work = "Page of " + PAGE + " rows out of " + Report.count(items.rows());
      report.rates(
          work, page.rate(), "servlet + EclipseLink + Derby", servlet.rate(), Target.atLeast(2));
      report.rates(work, page.rate(), "PocketBase list", list.rate(), Target.atLeast(5));
      report.rates(work, page.rate(), "empty servlet", empty.rate(), Target.atLeast(0.65));
    }
  }

  private void posts(Server pocketBase) throws Exception {
    Wrk create = new Wrk(run, pocketBase, "JSON", PocketBase.NOTES);
    try (Server syncing = PocketBase.start(run, Items.of(0), true)) {
      Wrk durable = new Wrk(run, syncing, "JSON", PocketBase.NOTES);
      create.warm(1);
      durable.warm(1);
      takeTurns("posts", List.of(posts, durable, create));
      PocketBase.requireDurable(syncing);
      durable.requireStored("PocketBase", PocketBase.notes(syncing));
      create.requireStored("PocketBase", PocketBase.notes(pocketBase));
      String work = "Durable form posts";
      report.rates(
          work,
          posts.rate(),
          "PocketBase create, syncing each commit",
          durable.rate(),
          Target.atLeast(4));
      report.rates(
          work, posts.rate(), "PocketBase create, as shipped: not syncing", create.rate(), null);
    }
  }

  private void latency() throws Exception {
    Wrk idle = new Wrk(run, frog, "GET", ITEMS);
    Wrk busy = new Wrk(run, frog, "GET", ITEMS);
    record("p99");
    for (int round = 0; round < run.rounds(); round++) {
      idle.measure(SECONDS);
      Process posting = posts.start(SECONDS);
      busy.measure(SECONDS);
      posts.finish(posting);
    }
    summarise("p99");
    report.compare(
        "The page's p99 during those posts",
        Report.time(busy.p99()),
        "itself, with no posts",
        Report.time(idle.p99()),
        busy.p99() / idle.p99(),
        Target.atMost(3));
  }

  private void takeTurns(String name, List<Wrk> sides) throws Exception {
    record(name);
    for (int round = 0; round < run.rounds(); round++) {
      for (Wrk side : sides) {
        side.measure(SECONDS);
      }
    }
    summarise(name);
  }

  private void record(String name) throws Exception {
    if (run.profile()) {
      frog.jcmd("JFR.start name=" + name + " settings=profile");
    }
  }

  private void summarise(String name) throws Exception {
    if (run.profile()) {
      frog.jcmd("JFR.stop name=" + name + " filename=\"" + run.recording(name) + "\"");
      report.profile(name);
    }
  }

  private void requirePages(String name, Wrk side, boolean json) throws Exception {
    for (int n = 0; n < 20; n++) {
      int start = 1 + Question.scatter(n, items.rows() - PAGE);
      String body = side.fetch(start);
      Failure.unlessSame(
          name + "'s page from " + start,
          IntStream.range(start, start + PAGE)
              .mapToObj(Items::cells)
              .flatMap(List::stream)
              .map(cell -> json ? cell : Encode.forHtmlContent(cell))
              .toList(),
          json
              ? PocketBase.cells(body)
              : CELL.matcher(body).results().map(cell -> cell.group(1)).toList());
    }
  }
}
