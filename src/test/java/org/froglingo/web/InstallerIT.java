package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** admin-scripts/install-war, on a Tomcat folder of the test's own. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class InstallerIT {
  @TempDir Path base;

  @BeforeEach
  void makeTomcat() throws IOException {
    Files.createDirectories(base.resolve("conf"));
    Files.writeString(base.resolve("conf/server.xml"), "<Server/>");
    Files.createDirectories(base.resolve("webapps/ROOT"));
    Files.writeString(base.resolve("webapps/ROOT/index.html"), "theirs");
  }

  private String install(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("admin-scripts/install-war", "--base", base.toString()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return process.waitFor() + " " + output;
  }

  private Map<String, String> parameters(String name) throws Exception {
    NodeList all =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(base.resolve("conf/Catalina/localhost/" + name).toFile().toString())
            .getElementsByTagName("Parameter");
    return IntStream.range(0, all.getLength())
        .mapToObj(i -> (Element) all.item(i))
        .collect(
            Collectors.toMap(one -> one.getAttribute("name"), one -> one.getAttribute("value")));
  }

  @Test
  void anotherApplicationIsOnlyEverMovedAside() throws Exception {
    assertThat(install()).startsWith("1 ").contains("another application", "--replace");
    assertThat(base.resolve("frogdb")).doesNotExist();
    assertThat(install("--replace")).startsWith("0 ");
    assertThat(base.resolve("webapps/ROOT.war"))
        .hasSameBinaryContentAs(Path.of("target/froglingo.war"));
    assertThat(base).isDirectoryRecursivelyContaining("glob:**/replaced-ROOT-*/ROOT/index.html");
  }

  @Test
  void anUpgradeKeepsTheSettings() throws Exception {
    String url = "jdbc:postgresql://db/frog?user=a&password=\"<\\1$x";
    String folder = base.resolve("my data").toString();
    assertThat(
            install(
                "--path",
                "/frog",
                "--database",
                folder,
                "--set",
                "jdbc=" + url,
                "--set",
                "proxy=::1"))
        .startsWith("0 ");
    assertThat(install("--path", "/frog", "--set", "proxy=127.0.0.1")).startsWith("0 ");
    assertThat(parameters("frog.xml"))
        .isEqualTo(Map.of("frog.database", folder, "frog.jdbc", url, "frog.proxy", "127.0.0.1"));
  }

  @Test
  void wrongOptionsChangeNothing() throws Exception {
    assertThat(install("--path", "/../x")).startsWith("2 ");
    assertThat(install("--path", "/a", "--war", "pom.xml")).contains("is not Froglingo's WAR");
    assertThat(install("--path", "/a", "--database", base + "/webapps/db"))
        .contains("cannot be in");
    assertThat(base.resolve("conf/Catalina")).doesNotExist();
  }
}
