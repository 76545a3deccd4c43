package org.froglingo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the shape of the source. A subpackage, such as eval.query, counts as its parent. */
class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "term",
          "syntax",
          "graph",
          "access",
          "eval",
          "page",
          "store",
          "exchange",
          "engine",
          "web",
          "cli");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.froglingo");

  @Test
  void everyClassHasAPlaceInTheOrder() {
    classes().should().resideInAnyPackage(patterns(ORDER)).check(SOURCE);
  }

  @ParameterizedTest
  @FieldSource("ORDER")
  void isUsedByNoEarlierPackage(String name) {
    noClasses()
        .that()
        .resideInAnyPackage(patterns(ORDER.subList(0, ORDER.indexOf(name))))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(pattern(name))
        .allowEmptyShould(true)
        .check(SOURCE);
  }

  @Test
  void onlyTheStoreKnowsOfSql() {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern("store"))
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

  private static String[] patterns(List<String> names) {
    return names.stream().map(ArchitectureTest::pattern).toArray(String[]::new);
  }

  private static String pattern(String name) {
    return "org.froglingo." + name + "..";
  }
}
