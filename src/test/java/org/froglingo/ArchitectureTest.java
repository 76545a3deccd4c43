package org.froglingo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the source to the shape that docs/architecture.md describes. */
class ArchitectureTest {
  private static final Path MAP = Path.of("docs/architecture.md");
  private static final Path SOURCES = Path.of("src/main/java/org/froglingo");
  private static final int MOST_CLASSES = 32;

  /** Each package may use only those before it, so there can be no cycle. */
  private static final List<String> ORDER = documentedOrder();

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.froglingo");

  @Test
  void theMapNamesEveryPackageOnce() {
    assertThat(ORDER)
        .containsExactlyInAnyOrderElementsOf(
            SOURCE.stream().map(ArchitectureTest::packageOf).distinct().toList());
  }

  @Test
  void packagesUseOnlyThoseBeforeThem() {
    assertThat(
            SOURCE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @ParameterizedTest
  @FieldSource("ORDER")
  void isSmallAndSaysItsJob(String name) {
    assertThat(SOURCES.resolve(name.replace('.', '/')).resolve("package-info.java")).exists();
    assertThat(topLevelClasses().filter(type -> packageOf(type).equals(name)))
        .hasSizeLessThanOrEqualTo(MOST_CLASSES);
  }

  @Test
  void noSimpleNameOccursTwice() {
    assertThat(topLevelClasses().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void theMapNamesOnlyClassesThatExist() throws IOException {
    assertThat(SOURCE.stream().map(JavaClass::getSimpleName))
        .containsAll(quoted(Files.readString(MAP), "[A-Z][a-z]\\w*").toList());
  }

  /** Otherwise a cached answer could depend on something that was not recorded. */
  @Test
  void statementsTakeTheTimeAndChanceOnlyFromTheirContext() {
    Pattern source =
        Pattern.compile(
            "java\\.time\\.\\w+\\.now\\(|InstantSource\\.|Clock\\.|currentTimeMillis|[rR]andom|Secrets\\.(token|password)");
    assertThat(
            SOURCE.stream()
                .filter(type -> packageOf(type).matches("(eval|page|site|data)\\b.*"))
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> source.matcher(call.getTarget().getFullName()).find())
                .map(call -> call.getOriginOwner().getSimpleName()))
        .containsOnly("StatementContext", "PasswordWork");
  }

  /**
   * The JDK takes quadratic time on some texts. The command line converts only its operator's text.
   * The classes named here convert short pieces, the operator's settings, or an enum's names.
   */
  @Test
  void usersTextChangesCaseOnlyThroughLetterCase() {
    assertThat(
            SOURCE.stream()
                .filter(type -> !packageOf(type).matches("cli\\b.*"))
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(use -> use.getTargetOwner().isEquivalentTo(String.class))
                .filter(use -> use.getName().matches("to(Lower|Upper)Case"))
                .map(use -> use.getOriginOwner().getSimpleName()))
        .containsOnly(
            "LetterCase",
            "TextMapping",
            "WordSplitter",
            "PostgresSchema",
            "DumpWriter",
            "Fault",
            "FileFormat",
            "GridColumn",
            "ImportMode",
            "PrivilegeList",
            "Special");
  }

  @Test
  void onlyTheStoreKnowsOfSql() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.froglingo.store..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "jakarta.persistence..",
            "java.sql..",
            "javax.sql..",
            "org.apache.derby..",
            "org.eclipse.persistence..",
            "org.postgresql..")
        .check(SOURCE);
  }

  @Test
  void staticFieldsAreFinal() {
    fields()
        .that()
        .areStatic()
        .should()
        .beFinal()
        .because("one JVM may hold several databases")
        .allowEmptyShould(true)
        .check(SOURCE);
  }

  private static Stream<JavaClass> topLevelClasses() {
    return SOURCE.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  /** The place of a class's package in the order; -1 for a class of a library. */
  private static int rank(JavaClass type) {
    return ORDER.indexOf(packageOf(type.getBaseComponentType()));
  }

  private static String packageOf(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith("org.froglingo.") ? name.substring("org.froglingo.".length()) : "";
  }

  /** The names in the first column of the map's table of packages. */
  private static List<String> documentedOrder() {
    try {
      return Files.readAllLines(MAP).stream()
          .dropWhile(line -> !line.startsWith("| `"))
          .takeWhile(line -> line.startsWith("| `"))
          .flatMap(row -> quoted(row.substring(0, row.indexOf('|', 1)), "[a-z.]+"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<String> quoted(String markdown, String pattern) {
    return Pattern.compile("`(" + pattern + ")`")
        .matcher(markdown)
        .results()
        .map(match -> match.group(1));
  }
}
