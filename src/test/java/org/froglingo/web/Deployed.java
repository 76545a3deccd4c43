package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.client.container.LifecycleException;
import org.jboss.arquillian.container.tomcat.managed.Tomcat10ManagedContainer;
import org.jboss.arquillian.container.tomcat.managed.TomcatManagedConfiguration;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The built WAR with the test sites, at one context path of one real Tomcat with a 256 MB heap. */
record Deployed(String version, String context, TomcatBase base) {
  private static final List<String> CONTEXTS = List.of("", "/apps");

  /** A Tomcat that Arquillian runs for all tests, with the WAR at both context paths. */
  private static final class Server implements AutoCloseable {
    private final Tomcat10ManagedContainer container = new Tomcat10ManagedContainer();
    private final TomcatBase base;

    Server(String version) {
      try {
        base = new TomcatBase(version);
        CONTEXTS.forEach(context -> Sites.create(base.database(context)));
        TomcatManagedConfiguration configuration = new TomcatManagedConfiguration();
        configuration.setCatalinaHome(base.home.toString());
        configuration.setCatalinaBase(base.folder.toString());
        configuration.setJavaHome(System.getProperty("java.home"));
        configuration.setJavaVmArguments(base.javaOptions());
        configuration.setBindAddress("127.0.0.1");
        configuration.setBindHttpPort(base.stockPort);
        configuration.setJmxPort(base.jmxPort);
        configuration.setUser("tests");
        configuration.setPass(base.managerPassword);
        configuration.setOutputToConsole(false);
        configuration.validate();
        container.setup(configuration);
        container.start();
        for (String context : CONTEXTS) {
          container.deploy(TomcatBase.war(context));
        }
      } catch (IOException | LifecycleException | DeploymentException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void close() throws LifecycleException, IOException {
      container.stop();
      base.delete();
    }
  }

  static Stream<Deployed> on(String version, ExtensionContext tests) {
    Server server =
        tests
            .getRoot()
            .getStore(ExtensionContext.Namespace.create(Deployed.class))
            .getOrComputeIfAbsent(version, Server::new, Server.class);
    return CONTEXTS.stream().map(context -> new Deployed(version, context, server.base));
  }

  Http store() {
    return new Http(base.port, context, Sites.STORE);
  }

  Http owner() {
    return store().as(Sites.STORE, Sites.PASSWORD);
  }

  Http other() {
    return store().at(Sites.OTHER);
  }

  /** The store, through a connector with none of our attributes. */
  Http stock() {
    return new Http(base.stockPort, context, Sites.STORE);
  }

  /** The store, with the cookie of a new sign-in. */
  Http signedIn(String account) {
    String form = "account=" + account + "&password=" + Percent.value(Sites.PASSWORD);
    return store().with("Cookie", store().post("/_frog/login", form).cookie("frog_login"));
  }

  /** Runs the command line on the database that the WAR holds, and returns its output. */
  String frog(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-jar", "target/froglingo-cli.jar"));
    command.addAll(List.of(arguments));
    command.addAll(List.of("-f", base.database(context).toString()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Override
  public String toString() {
    return version + " at " + (context.isEmpty() ? "/" : context);
  }
}
