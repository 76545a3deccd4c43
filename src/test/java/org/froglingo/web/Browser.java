package org.froglingo.web;

import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import org.froglingo.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.support.ui.ExpectedConditions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium, which reaches {@code localhost}, its subdomains and {@code *.test} only. */
public final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test if Chromium or its driver is absent. */
  public Browser(String... arguments) {
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.chromium().toFile())
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--no-proxy-server",
                "--window-size=1280,800",
                "--host-resolver-rules=MAP *.test 127.0.0.1, MAP *localhost 127.0.0.1,"
                    + " MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .addArguments(arguments);
    options.setCapability("goog:loggingPrefs", logs);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.chromedriver().toFile())
                .build(),
            options);
  }

  public ChromeDriver driver() {
    return driver;
  }

  public WebDriverWait waiting() {
    return new WebDriverWait(driver, Duration.ofSeconds(30), Duration.ofMillis(50));
  }

  /** The element of a CSS selector, once it is there. */
  public WebElement find(String selector) {
    return waiting().until(ExpectedConditions.presenceOfElementLocated(By.cssSelector(selector)));
  }

  /** Clicks, and waits until the page has been left. */
  public void follow(String selector) {
    driver.executeScript("window.stillHere = true");
    find(selector).click();
    waiting()
        .ignoring(WebDriverException.class)
        .until(
            page ->
                Boolean.TRUE.equals(
                    driver.executeScript(
                        "return !window.stillHere && document.readyState == 'complete'")));
  }

  public String text() {
    return find("body").getText();
  }

  /** The errors in the browser's console since the last call. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
