package org.froglingo.exchange.table.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.froglingo.exchange.Disk;
import org.froglingo.exchange.table.ExportOptions;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.TableFixture;
import org.froglingo.exchange.table.transfer.TableExport;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks are spelled out as XML here, so that reading is not judged by the same library. */
class WorkbookTest extends TableFixture {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /** The styles are, from 1: a built-in date, a date and time, a time, a zip code and money. */
  private static final String STYLES =
"""
<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy hh:mm"/>
<numFmt numFmtId="165" formatCode="00000"/>
<numFmt numFmtId="166" formatCode="0.00 &quot;days&quot;;[Red]0.00"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/>
<xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>
""";

  private static byte[] workbook(String properties, String... sheets) {
    return zip(parts(properties, sheets));
  }

  private static Map<String, String> parts(String properties, String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put("xl/styles.xml", STYLES);
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='S%1$s' sheetId='%1$s' r:id='r%1$s'/>".formatted(i));
      links.append("<Relationship Id='r%1$s' Target='s%1$s.xml'/>".formatted(i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><workbookPr %s/><sheets>%s</sheets></workbook>"
            .formatted(OFFICE, properties, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    return parts;
  }

  private static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A row of cells, each given as XML or as its text. */
  private static String row(String... cells) {
    return Stream.of(cells)
        .map(
            cell ->
                cell.startsWith("<") ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  private static String number(String digits, int style) {
    return "<c s='" + style + "'><v>" + digits + "</v></c>";
  }

  private String read(byte[] content, String... flags) {
    return load(ImportFile.of("t.xlsx", content), flags).text();
  }

  @Test
  void readsNumbersDatesAndTheValuesOfFormulas() {
    String sheet =
        row("day", "at", "time", "zip", "n", "sum", "ok", "text")
            + row(
                number("45322", 1),
                number("45322.604166666664", 2),
                number("0.5", 3),
                number("171", 4),
                number("0.30000000000000004", 5),
                "<c><f>1+2</f><v>3</v></c>",
                "<c t='b'><v>1</v></c>",
                "<c t='str'><f>A1</f><v>a_x000D__x000A_b</v></c>");
    assertThat(read(workbook("", sheet), "date-zone=UTC"))
        .contains(
            "sheet \"S1\"",
            "day date, at date, time text, zip text, n real, sum integer, ok boolean");
    assertThat(rows("t"))
        .isEqualTo(
            "{'day':1706659200,'at':1706711400,'time':'12:00:00','zip':'00171','n':0.3,'sum':3,'ok':true,'text':'a\\nb'}");
    read(workbook("date1904='1'", row("day") + row(number("43860", 1))), "replace", "text=day");
    assertThat(rows("t")).isEqualTo("{'day':'2024-01-31'}");
  }

  @Test
  void keepsNumberCellsApartFromNumbersInText() {
    assertThat(read(workbook("", row("n") + row(number("1.234", 0)) + row("1,5") + row("1.234"))))
        .contains("the text \"1,5\" on line 3 is read as a number", "--text n");
    assertThat(rows("t")).isEqualTo("{'n':1.234} {'n':1.5} {'n':1234.0}");
  }

  @Test
  void notesErrorsAndFormulasWithoutValues() {
    String sheet =
        row("n", "f") + row(number("1", 0), "<c><f>A2</f></c>") + row("<c t='e'><v>#N/A</v></c>");
    assertThat(read(workbook("", sheet))).contains("--null '#N/A'", "no saved values");
    assertThat(read(workbook("", sheet), "replace", "null=#N/A")).contains("n integer");
  }

  @Test
  void findsTheSheetAndItsHeader() {
    byte[] content =
        workbook(
            "",
            "",
            row("Sales") + row("", "id", "n") + row("", number("7", 0), number("5", 0)),
            row("a") + row("x"));
    assertThat(read(content)).contains("Only the sheet \"S2\"", "--sheet", "header is on line 2");
    read(content, "sheet=s3", "replace");
    assertThat(rows("t")).isEqualTo("{'a':'x'}");
    refused(() -> read(content, "sheet=May", "replace"), "no sheet \"May\"", "\"S1\", \"S2\"");
    assertThat(read(workbook("", row("", "id", "n") + row("", number("7", 0), "x")), "replace"))
        .contains("Key: id");
  }

  @Test
  void ignoresSpacesOutsideText() {
    String sheet =
        row("n", "ok", "s")
            + row(
                number(" 41\n", 0),
                "<c t='b'><v> true </v></c>",
                "<c t='inlineStr'> <is>\n <r> <t>a </t> </r> <r><t>b</t></r>\n</is> </c>");
    read(workbook("", sheet));
    assertThat(rows("t")).isEqualTo("{'n':41,'ok':true,'s':'a b'}");
  }

  @Test
  void readsTheStrictFormatWithItsSpelledDates() {
    String strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    String link = "<Relationship Id='%s' Type='" + strict + "/%s' Target='%s'/>";
    String sheet =
        row("day", "at", "time", "name")
            + row(
                "<c t='d'><v>2024-01-31</v></c>",
                "<c t='d'><v>2024-01-31T14:29:59.99999979045242400</v></c>",
                "<c t='d'><v>12:00:00.000</v></c>",
                "<c t='s'><v> 0 </v></c>");
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
            "<Relationships>"
                + link.formatted("a", "officeDocument", "b/book.xml")
                + "</Relationships>",
            "b/book.xml",
            "<workbook xmlns:r='%s'><sheets><sheet name='S' r:id='a'/></sheets></workbook>"
                .formatted(strict),
            "b/_rels/book.xml.rels",
            "<Relationships>"
                + link.formatted("a", "worksheet", "/b/Sheet.xml")
                + link.formatted("b", "sharedStrings", "texts.xml")
                + "</Relationships>",
            "b/texts.xml",
            "<sst><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si></sst>",
            "b/sheet.xml",
            "<worksheet><sheetData>" + sheet + "</sheetData></worksheet>");
    read(zip(parts), "date-zone=UTC");
    assertThat(rows("t"))
        .isEqualTo("{'day':1706659200,'at':1706711400,'time':'12:00:00','name':'東京'}");
  }

  @Test
  void notesOnlyTheFormulasThatLackAValue() {
    String sheet = row("a", "b", "c") + row("x", "<c t='str'/>", "<c t='str'><f>B2</f><v/></c>");
    assertThat(read(workbook("", sheet))).doesNotContain("no saved values");
    String some = row("a", "b") + row("<c><f>1</f><v>1</v></c>", "<c><f>2</f></c>");
    assertThat(read(workbook("", some), "replace")).contains("no saved values");
  }

  @Test
  void readsOddlyWrittenStylesLinksAndStates() {
    Map<String, String> parts =
        parts(
            "",
            row("a", "b", "c") + row(number("45322", 1), number("45322", 2), number("45322", 3)));
    parts.put(
        "xl/styles.xml",
"""
<styleSheet><cellXfs>
<AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent>
<xf numFmtId="14"/><xf numFmtId="50"/><xf numFmtId="4294967295"/><xf numFmtId=""/></cellXfs>
<numFmts><numFmt numFmtId="50" formatCode="0.00"/><numFmt numFmtId="4294967295" formatCode="d"/>
</numFmts></styleSheet>
""");
    String link = "<Relationship Id='s' Type='" + OFFICE + "/styles' Target='../xl/styles.xml'/>";
    parts.replaceAll(
        (name, xml) ->
            xml.replace("</Relationships>", link + "</Relationships>")
                .replace("<sheet ", "<sheet state='show' "));
    assertThat(read(zip(parts))).contains("a date, b integer, c date");
  }

  @Test
  void keepsValuesThatDoNotFitTheirCellsType() {
    String sheet =
        row("a", "b", "c")
            + row(
                "<c t='inlineStr'><is><t>x</t></is><v/></c>",
                "<c><is><t>007</t></is></c>",
                "<c t='b'><v>yes</v></c>");
    read(workbook("", sheet));
    assertThat(rows("t")).isEqualTo("{'a':'x','b':'007','c':'yes'}");
  }

  @Test
  void refusesASheetThatFailsItsChecksum() {
    byte[] content = workbook("", row("a") + row("x"));
    // A name's last mention is in the ZIP's directory, 30 bytes after the checksum.
    content[new String(content, ISO_8859_1).lastIndexOf("xl/s1.xml") - 30] ^= 1;
    refused(() -> read(content), "Cannot read the workbook", "Checksum");
  }

  @Test
  void saysWhatSettlesADoubtfulSheet() {
    byte[] content =
        workbook(
            "",
            row(number("45322", 1)) + row(number("45323", 1)),
            "",
            row("Sales") + row("a", "n") + row("x", number("5", 0)));
    assertThat(read(content)).contains("Line 1 has a date", "--no-header");
    refused(() -> read(content, "sheet=2", "replace"), "\"S2\" of t.xlsx has no rows", "\"S3\"");
    assertThat(read(content, "sheet=3", "replace")).contains("Give --skip");
  }

  @Test
  void refusesWhatWouldExhaustTheServer() {
    refused(() -> read(workbook("", row("a") + row("x".repeat(12 << 20)))), "ZIP bomb");
    refused(() -> read(workbook("", row("<c r='ZZZZZZ1'><v>1</v></c>"))), "outside the sheet");
    refused(() -> read(workbook("", row("a") + "<a>".repeat(5000))), "nest too deeply");
    refused(() -> read(workbook("", row(number("9".repeat(5000), 0)))), "too long");
    refused(() -> read(workbook("", row("a") + row(number("1E999999999", 0)))), "out of range");
  }

  @Test
  void namesADamagedFile() {
    byte[] whole = workbook("", row("a") + row("x"));
    refused(() -> read(Arrays.copyOf(whole, whole.length / 2)), "Cannot read the workbook t.xlsx");
    refused(() -> read(workbook("", row("a") + "<row><c>")), "Cannot read the workbook");
    refused(() -> read(zip(Map.of("a.csv", "a\n1\n"))), "not an .xlsx workbook");
  }

  @Test
  void writesWhatItReadsBack() {
    load(
        "t.json",
"""
[{"id": 7, "s": "=1+1", "n": 1.25, "at": "2024-01-31T14:30", "ok": true},
 {"id": 9, "s": " a\\u0001_x0041_\\n<&😀 ", "n": 12345678901234567890.5, "at": "2024-02-01", "ok": false}]
""",
        "key=id",
        "date=at");
    String before = rows("t");
    read(exported("t", "date", "at"), "replace");
    assertThat(rows("t")).isEqualTo(before);
  }

  @Test
  void writesManyBatchesAndRefusesWhatASheetCannotHold() {
    load("many.csv", "n\n" + "5\n".repeat(999) + "1000\n");
    read(exported("many", "no-header", ""), "no-header");
    assertThat(ask("t 1000 column1")).isEqualTo("1000");
    load("long.csv", "s\n" + "x".repeat(40_000) + "\n");
    refused(() -> exported("long", "no-header", ""), "32767 characters", "--format csv");
    refused(() -> session.execute("print t in xlsx"), "print it to a path");
  }

  @Test
  void isPrintedAndLoadedInTheShell(@TempDir Path folder) {
    load("t.csv", "id,name\n4,Ann\n");
    session = database.session(Stored.ROOT, Disk.local(folder));
    ask("print t to \"u.xlsx\"");
    assertThat(ask("load \"u.xlsx\" in xlsx")).contains("Imported 1 row");
    assertThat(rows("u")).isEqualTo(rows("t"));
  }

  private byte[] exported(String expression, String flag, String value) {
    ExportOptions options =
        ExportOptions.parse(Map.of("format", List.of("xlsx"), flag, List.of(value)));
    return session.transact(
        CLIENT,
        frame -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          try {
            TableExport.writeBytes(frame, expression, options, out);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return out.toByteArray();
        });
  }
}
