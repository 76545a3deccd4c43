package org.froglingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.froglingo.cli.Visitor.HOSTILE;
import static org.froglingo.cli.Visitor.PASSWORD;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** The start page and the shop, in a browser. Each test buys products of its own. */
class ShopTest {
  private static final String SHOP = "shop.localhost";

  @TempDir static Path folder;
  private static Visitor visitor;
  private static RunningDemo demo;

  @BeforeAll
  static void start() throws Exception {
    visitor = new Visitor();
    demo = new RunningDemo(folder);
  }

  @AfterAll
  static void stop() throws Exception {
    if (visitor != null) {
      visitor.close();
    }
    if (demo != null) {
      demo.close();
    }
  }

  @BeforeEach
  void arrive() {
    visitor.arrive(demo.url(SHOP, "/"));
  }

  @Test
  void theStartPageLeadsToACatalogueWithSearchAndPages() throws IOException {
    visitor.open(demo.url("localhost", "/"));
    visitor.look("start");
    visitor.press("Open the shop");
    assertThat(visitor.text()).contains("Life in a Pond", "$24.00", "Page 1 of 2");
    assertThat(visitor.text()).doesNotContain("Hand lens", "Previous");
    visitor.look("shop-catalogue");
    visitor.press("Next");
    assertThat(visitor.text()).contains("Hand lens", "Sold out").doesNotContain("Life in", "Next");
    search(" FROG ");
    assertThat(visitor.text()).contains("Frogs and Toads", "Frog house").doesNotContain("Life in");
    search("no " + HOSTILE);
    assertThat(visitor.text()).contains("Nothing matches “no " + HOSTILE + "”");
    visitor.look("shop-no-match");
    assertThat(visitor.post("/?page=0")).startsWith("404");
    assertThat(visitor.post("/?page=x")).startsWith("404");
  }

  @Test
  void aGuestsOrderSurvivesARestart() throws Exception {
    add("Frogs and Toads");
    setQuantity("Frogs and Toads", 3);
    visitor.press("← Keep shopping");
    add("Water, Tested");
    visitor.look("shop-cart");
    visitor.press(visitor.part(".line", "Water, Tested"), "Remove");
    String order = checkOut(HOSTILE, HOSTILE + "\n1 Sample Street");
    visitor.look("shop-order");

    demo.restart();
    visitor.open(demo.url(SHOP, "/order.html?number=" + order));
    assertThat(visitor.text())
        .contains("3 × Frogs and Toads", "$59.70", HOSTILE + "\n" + HOSTILE + "\n1 Sample Street")
        .contains("Cart 0")
        .doesNotContain("Water, Tested");
    assertThat(demo.eval("shop product 3 stock;")).isEqualTo("37;");

    visitor.arrive(demo.url("localhost", "/"));
    visitor.press("Open the shop");
    assertThat(visitor.post("/order.html?number=" + order)).startsWith("404");
  }

  @Test
  void aCheckoutTakesAllItsStockOrNone() throws IOException {
    add("Life in a Pond");
    visitor.press("← Keep shopping");
    add("Frog house");
    setQuantity("Frog house", 4);
    assertThat(visitor.text()).contains("We have 3 of “Frog house” left.", "Cart 2");
    setQuantity("Frog house", 3);

    String books = "shop product 1 stock, shop last_order;";
    String before = demo.eval("update shop product 8 stock = 2;" + books);
    visitor.type("Name", HOSTILE);
    visitor.type("Address", HOSTILE);
    visitor.press("Place order");
    assertThat(visitor.text()).contains("We have 2 of “Frog house” left.", "Cart 4");
    for (String label : List.of("Name", "Address")) {
      assertThat(visitor.field(visitor.part("form", "Delivery"), label).getDomProperty("value"))
          .isEqualTo(HOSTILE);
    }
    assertThat(demo.eval(books)).isEqualTo(before);
    visitor.look("shop-cart-problem");
  }

  @Test
  void quantitiesAndPricesCannotBeForged() {
    String before = demo.eval("print shop product;");
    for (String quantity : List.of("-1", "1.5", "many", "")) {
      assertThat(visitor.post("/change @id @n?id=5&n=" + quantity)).contains("a whole number");
    }
    assertThat(visitor.post("/add \"99\"")).startsWith("404");
    assertThat(visitor.post("/checkout \"a\" \"b\"")).contains("Your cart is empty.");
    assertThat(visitor.post("/supply 12 \"a\" \"b\" \"%2F\"")).startsWith("422 We have 0");
    assertThat(visitor.post("/update product 5 price = 0")).startsWith("403");
    assertThat(visitor.post("/save \"5\" \"a\" \"b\" \"0\" \"1\" null")).startsWith("404");
    assertThat(visitor.post("/keep 5 (-1)")).startsWith("404");
    assertThat(demo.eval("print shop product;")).isEqualTo(before);
  }

  @Test
  void aCustomerSeesOnlyTheirOwnOrders() throws IOException {
    visitor.press("Sign in");
    visitor.look("shop-sign-in");
    visitor.press("Sign up");
    visitor.submitAccount("Sign up", HOSTILE, PASSWORD);
    add("Wading boots");
    String order = checkOut("First Customer", "2 Secret Street");
    visitor.press("Sign out");

    visitor.open(demo.url(SHOP, "/join.html"));
    visitor.submitAccount("Sign up", HOSTILE, "another password");
    assertThat(visitor.text()).contains("That name is taken.");
    visitor.look("shop-sign-up");
    visitor.submitAccount("Sign up", "name", "another password");
    visitor.press("Orders");
    assertThat(visitor.text()).contains("No orders yet.", "Sign out name");
    for (String path :
        List.of(
            "/order.html?number=" + order,
            "/print order",
            "/manage",
            "/private/owner.html",
            "/ship \"" + order + "\"",
            "/print called",
            "/print cart",
            "/orders.frog")) {
      assertThat(visitor.post(path)).as(path).startsWith("404").contains("Not found");
    }
    assertThat(visitor.post("/select $o address where $o address != null")).isEqualTo("200 ");
    assertThat(visitor.post("/supplied 7 \"First Customer\"")).isEqualTo("200 ");

    visitor.arrive(demo.url(SHOP, "/login.html"));
    visitor.submitAccount("Sign in", HOSTILE, "another password");
    assertThat(visitor.text()).contains("Login failed.");
    visitor.submitAccount("Sign in", HOSTILE, PASSWORD);
    visitor.press("Orders");
    visitor.look("shop-orders");
    visitor.press("Order " + order);
    assertThat(visitor.text()).contains("2 Secret Street", "$56.00");

    visitor.browser().driver().get(demo.url(SHOP, "/no/such/page.html"));
    assertThat(visitor.browser().errors()).singleElement().asString().contains("page.html", "404");
    visitor.look("shop-not-found");
  }

  @Test
  void theOwnerShipsOrdersAndUploadsPictures() throws IOException {
    add("Water lily");
    String order = checkOut(HOSTILE, "3 Sample Street");
    visitor.press("Owner’s sign-in");
    visitor.browser().find("[name=password]").sendKeys(demo.password("shop"));
    visitor.press("Sign in");
    visitor.part("summary", "Water lily").click();
    visitor.look("shop-owner");
    visitor.type(visitor.part("details", "Water lily"), "Price", "20.50");
    visitor.press(visitor.part("details", "Water lily"), "Save");
    visitor.press(visitor.part(".line", order), "Ship");
    assertThat(visitor.part(".line", order).getText()).contains(HOSTILE, "$18.00", "Shipped");
    assertThat(demo.eval("shop product 6 price;")).isEqualTo("20.5;");

    saveNew(Files.writeString(folder.resolve("page.html"), "<frog>print order</frog>"));
    assertThat(visitor.text()).contains("A picture is a PNG");
    assertThat(demo.eval("shop product 13;")).isEqualTo("null;");
    Path picture = folder.resolve("a 'new' picture; 1.png");
    ImageIO.write(new BufferedImage(7, 5, BufferedImage.TYPE_INT_RGB), "png", picture.toFile());
    saveNew(picture);

    visitor.arrive(demo.url(SHOP, "/?q=xss"));
    assertThat(visitor.text()).contains(HOSTILE + "\n" + HOSTILE, "$0.50");
    assertThat(visitor.browser().find("article img").getDomProperty("naturalWidth")).isEqualTo("7");
    add(HOSTILE);
    checkOut("A Guest", "4 Sample Street");
    assertThat(visitor.text()).contains("1 × " + HOSTILE);
  }

  private static void saveNew(Path picture) {
    WebElement form = visitor.part("form", "New product");
    visitor.type(form, "Title", HOSTILE);
    visitor.type(form, "Description", HOSTILE);
    visitor.type(form, "Price", "0.5");
    visitor.type(form, "Stock", "1");
    visitor.field(form, "Picture").sendKeys(picture.toString());
    visitor.press(form, "Save");
  }

  private static void search(String words) {
    visitor.type("Search", words);
    visitor.press("Search");
  }

  private static void add(String title) {
    visitor.press(visitor.part("article", title), "Add to cart");
  }

  private static void setQuantity(String title, int quantity) {
    WebElement line = visitor.part(".line", title);
    visitor.type(line, "Quantity", Integer.toString(quantity));
    visitor.press(line, "Update");
  }

  /** Returns the order's number. */
  private static String checkOut(String name, String address) {
    visitor.type("Name", name);
    visitor.type("Address", address);
    visitor.press("Place order");
    return visitor.part("h1", "Order ").getText().substring("Order ".length());
  }
}
