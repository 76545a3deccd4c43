package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.froglingo.MockPeer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A link must not carry what its follower can read to whoever wrote it. */
class ForgedReadTest {
  private static final String QUESTION = "Confirm this request";

  @TempDir Path folder;

  @Test
  void anExpressionThatWouldPassDataOnAsksFirst() throws Exception {
    try (MockPeer peer = new MockPeer();
        LiveSite pond = new LiveSite(folder, Map.of("fetch.allow", peer.pair()))) {
      pond.run(
          "create pin = \"4711\"",
          "create go $to = redirect $to",
          "create away $to = respond {status: 303, headers: {Location: $to}}",
          "create refuse $to = fail {body: redirect $to}",
          "create tell $x = (fetch {url: \"http://" + peer.pair() + "/\" + $x}) status",
          "create mine = select visitor",
          "grtacc mine anyone",
          "grtacc tell anyone");
      MultipartBody upload =
          new MultipartBody()
              .file("f", "pic.html", "<frog>$x</frog><img src=\"/<frog>$x</frog>\">");
      assertThat(pond.visitor.as("ann", "pw").post("/ann/load . @f", upload).status())
          .isEqualTo(200);
      pond.run("grtacc (ann pic.html) anyone");
      RawHttpClient owner =
          pond.visitor.with(
              "Cookie", pond.visitor.post("/_frog/login", "password=pw").cookie("frog_login"));
      List<String> links =
          List.of(
              "/tell pin",
              "/if (pin > \"4\") (tell \"high\")",
              "/ann/pic.html (~ pin)",
              "/redirect pin",
              "/go pin",
              "/away pin",
              "/refuse pin");
      for (String link : links) {
        ReceivedResponse answer = owner.get(link);
        assertThat(answer.text()).as(link).contains(QUESTION).doesNotContain("4711");
        assertThat(answer.header("Location")).as(link).isEmpty();
        for (RawHttpClient unasked : List.of(owner.json(), owner.with("Sec-Purpose", "prefetch"))) {
          assertThat(unasked.get(link).brief())
              .as(link)
              .startsWith("403")
              .contains("pass data on")
              .doesNotContain("write");
        }
      }
      assertThat(owner.with("Accept", "text/event-stream").get("/tell pin").status())
          .isEqualTo(406);
      RawHttpClient sibling = owner.with("Sec-Fetch-Site", "same-site");
      assertThat(sibling.eval("tell pin").status()).isEqualTo(403);
      RawHttpClient guest =
          pond.visitor
              .with("Cookie", pond.visitor.get("/mine").cookie("frog_visitor"))
              .with("Sec-Fetch-Site", "cross-site");
      assertThat(guest.get("/tell mine").text()).contains(QUESTION);
      assertThat(peer.requests).isEmpty();

      assertThat(owner.get("/lower pin").brief()).isEqualTo("200 4711");
      assertThat(owner.get("/tell @x?x=a").brief()).isEqualTo("200 200");
      assertThat(owner.get("/go/\"a\"").status()).isEqualTo(303);
      assertThat(owner.get("/ann/pic.html \"a\"").text()).contains("<img");
      assertThat(owner.post("/tell pin", "").brief()).isEqualTo("200 200");
      assertThat(pond.visitor.as("", "pw").get("/go pin").status()).isEqualTo(303);
      assertThat(pond.visitor.get("/tell (1 + 1)").brief()).isEqualTo("200 200");
    }
  }
}
