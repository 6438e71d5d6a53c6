package dev.underway.tests.console;

import static dev.underway.tests.console.Served.VEHICLE;
import static dev.underway.tests.console.Served.eventually;
import static dev.underway.tests.console.plugins.Rogues.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.api.geometry.Point;
import dev.underway.tests.console.plugins.Rogues;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** A user's work in the console. */
class BrowserIT {
  private static final String PANEL = "[role=tabpanel]:not([hidden])";
  private static final String SITE =
      """
      site:
        origin: {latitude: 57, longitude: 10}
        fence: [[-30, -30], [50, -30], [50, 50], [-30, 50]]
        keep_out: {"%1$s": [[-9, 5], [-5, 5], [-7, 9]]}
        anchors: {"%1$s": {at: [10, 10], height: 2}}
      """
          .formatted(MARKUP);

  @TempDir static Path folder;
  private static Browser browser;
  private static Served vehicle;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(folder);
    String field = Files.readString(Project.DISTRIBUTION.resolve("scenarios/field.yaml"));
    Path scenario =
        Files.writeString(folder.resolve("marked.yaml"), field.replace("site: aalborg\n", SITE));
    vehicle = new Served(folder, scenario, "--out", folder.resolve("out"));
  }

  @AfterAll
  static void end() {
    Optional.ofNullable(vehicle).ifPresent(Served::close);
    Optional.ofNullable(browser).ifPresent(Browser::close);
  }

  @AfterEach
  void leaveNoTrace() {
    vehicle.resume();
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void aRouteIsDrawnAndDrivenAndTheStopButtonStops() throws IOException {
    vehicle.ask("PUT " + VEHICLE + "/mode", "{'mode': 'hold'}").json();
    browser.open(vehicle.link());
    assertThat(browser.driver.getCurrentUrl()).doesNotContain(vehicle.token);
    browser.sees(PANEL, "0.00 m/s", "gnss", "online");

    browser.press("Route");
    browser.press("Mark position");
    new Actions(browser.driver, Duration.ZERO)
        .moveToElement(browser.find(".handle b"), 30, 0)
        .click()
        .perform();
    browser.sees(PANEL, "2 points");
    WebElement second = browser.driver.findElements(By.cssSelector(".handle b")).get(1);
    new Actions(browser.driver, Duration.ofMillis(50))
        .clickAndHold(second)
        .moveByOffset(10, -4)
        .moveByOffset(20, -4)
        .release()
        .perform();
    browser.type("[aria-label='Point 2: Speed (m/s)']", "1.1");
    browser.press("Export");
    browser.press("Send and drive");

    eventually(() -> vehicle.status().at("/progress/stage").asText().equals("finished"));
    JsonNode points = vehicle.get(VEHICLE + "/route").get("points");
    assertThat(points).hasSize(2);
    assertThat(at(points.get(1)).y())
        .as("dragged north")
        .isGreaterThan(at(points.get(0)).y() + 0.1);
    assertThat(at(points.get(1)).distanceTo(at(points.get(0)))).isGreaterThan(1);
    assertThat(at(vehicle.status().get("pose")).distanceTo(at(points.get(1)))).isLessThan(0.3);
    eventually(() -> Files.exists(folder.resolve("route.csv")));
    assertThat(Files.readString(folder.resolve("route.csv"))).endsWith(",1.1,,\n");

    browser.press("Set a goal");
    new Actions(browser.driver, Duration.ZERO)
        .moveToElement(browser.find("#map"))
        .click()
        .perform();
    eventually(() -> vehicle.get(VEHICLE + "/route").get("tolerance").isNumber());
    eventually(() -> vehicle.status().at("/pose/speed").asDouble() > 0.2);
    browser.press("STOP");
    browser.sees("#banner", "Emergency stop");
    eventually(() -> Math.abs(vehicle.status().at("/pose/speed").asDouble()) < 0.02);
    browser.press("Release");
    eventually(() -> vehicle.status().get("emergency_stop").isNull());
  }

  /**
   * From when the page is surely gone, so that a slow browser does not count against the vehicle.
   */
  @Test
  void closingThePageWhileDrivingByHandStopsTheVehicle() throws IOException {
    Closing closing = closeWhileDriving();

    assertThat(closing.stood() - closing.closed()).isLessThan(0.5);
  }

  /** From before the browser is told to close it, which takes a quiet machine. */
  @Test
  @Tag("long")
  void theVehicleStandsWithinHalfASecondOfTheClick() throws IOException {
    List<Double> times = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Closing closing = closeWhileDriving();
      times.add(closing.stood() - closing.asked());
    }

    System.out.println("seconds from closing the page to a command of zero: " + times);
    assertThat(times).allMatch(it -> it <= 0.5);
  }

  @Test
  @Tag("long")
  void thePadAndAGamepadDriveOnlyWhileHeld() {
    vehicle.ask("PUT " + VEHICLE + "/mode", "{'mode': 'hold'}").json();
    browser.open(vehicle.link());
    eventually(() -> Math.abs(speed()) < 0.05);

    whileHeld(
        () ->
            new Actions(browser.driver, Duration.ZERO)
                .moveToElement(browser.find(".pad"), 0, 60)
                .clickAndHold()
                .perform(),
        () -> new Actions(browser.driver).release().perform(),
        () -> speed() < -0.3);
    browser.driver.executeScript(
        "window.bumper = {}; navigator.getGamepads = () => [{axes: [0, -1], buttons: {4: bumper}}]");
    eventually(() -> Math.abs(speed()) < 0.05);
    whileHeld(
        () -> browser.driver.executeScript("bumper.pressed = true"),
        () -> browser.driver.executeScript("bumper.pressed = false"),
        () -> speed() > 0.3);
    eventually(() -> Math.abs(speed()) < 0.05);

    vehicle.ask("PUT " + VEHICLE + "/mode", "{'mode': 'hold'}").json();
    browser.driver.executeScript("document.hasFocus = () => false; bumper.pressed = true");
    double pressed = time();
    eventually(() -> time() > pressed + 0.6);
    assertThat(vehicle.status().get("mode").asText()).as("with no focus").isEqualTo("hold");
  }

  @Test
  void markupStaysText() throws IOException {
    vehicle.shell(
        "start " + Jars.of(Rogues.Marked.class, "1.0.0", folder) + "; shadow controller=marked");
    browser.open(vehicle.link());
    browser.sees(".anchor span", MARKUP);
    // Whether the zone is in view depends on where the vehicle is.
    assertThat(
            browser.driver.findElement(By.cssSelector(".zone span")).getDomProperty("textContent"))
        .isEqualTo(MARKUP);
    browser.press("Plugins");
    browser.sees("[data-slot=controller]", MARKUP);
    browser.upload(Files.writeString(folder.resolve(MARKUP + ".jar"), MARKUP));
    browser.sees(".steps", MARKUP, "not a jar");
    browser.press("Tune");
    browser.pick(PANEL + " select", "marked");
    browser.sees(".parameter", MARKUP);
    browser.press("Route");
    browser.upload(Files.writeString(folder.resolve(MARKUP + ".csv"), "x,y,speed\n1,2,0\n3,4,1\n"));
    browser.sees("#notices", MARKUP);
    browser.sees(PANEL, "2 points, 2.8 m");
    browser.press("Clear");
    vehicle.shell("estop '" + MARKUP + "'");
    browser.sees("#banner", MARKUP);
    browser.press("Events");
    browser.sees(".events", "marked@1.0.0", MARKUP);

    assertThat(browser.count("#planted")).isZero();
  }

  @Test
  void aViewerLooksAndStopsUntilTheLinkIsRevoked() {
    browser.open(vehicle.base + "/#token=" + vehicle.invite("guest", "viewer"));
    assertThat(browser.find(".pad").isEnabled()).isFalse();
    assertThat(browser.find("#tabs").getText()).doesNotContain("Access");
    browser.press("Plots");
    browser.find(".plot canvas");
    // The network loses the first stop.
    browser.driver.executeScript(
        """
        const whole = fetch;
        window.fetch = (url, ...rest) =>
          url === 'api/stop' ? ((window.fetch = whole), Promise.reject()) : whole(url, ...rest);
        """);
    new Actions(browser.driver).sendKeys(Keys.ESCAPE).perform();
    browser.sees("#banner", "Emergency stop", "guest");

    vehicle.ask("DELETE /links/guest", "").json();
    browser.sees("#banner", "No access");
  }

  @Test
  void aLostConnectionIsShownAndComesBack() {
    browser.open(vehicle.link());

    vehicle.shell("stop console");
    browser.sees("#banner", "No connection");
    assertThat(browser.find("#map").getCssValue("filter")).isEqualTo("grayscale(1)");
    assertThat(browser.find(".pad").isEnabled()).isFalse();

    vehicle.shell("start console");
    browser.sees("#connection", "Live");

    // The chosen vehicle's cycle stands still, while another's goes on.
    browser.driver.executeScript(
        """
        const parse = JSON.parse;
        JSON.parse = text => {
          if (!text.startsWith('{"sent"')) return parse(text);
          const [frame, [other]] = [parse(text), parse(text).vehicles];
          frame.vehicles[0].status.cycles = 1;
          other.status.name = 'other';
          frame.vehicles.push(other);
          return frame;
        };
        """);
    browser.sees("#banner", "No connection");
  }

  /** In lockstep, since probation takes ten seconds of driving and an experiment many minutes. */
  @Test
  void pluginsAreDeployedRolledBackTunedAndCompared() throws IOException {
    Path good = Jars.reissue("helmsman", "2.0.0", folder.resolve("helmsman.jar"));
    Path bad = Jars.of(Rogues.Veering.class, "1.0.0", folder);
    try (Served fast = new Served(folder.resolve("fast"), "field --fast")) {
      browser.open(fast.link());
      browser.press("Plugins");
      browser.upload(good);
      browser.sees(".steps", "verified", "saved", "Deployed.");
      browser.sees("[data-slot=controller]", "helmsman 2.0.0.d000001");

      browser.upload(bad);
      browser.sees(
          ".steps",
          "Not deployed: veering",
          "rolled back, and helmsman@2.0.0.d000001 is in control");

      browser.pick("[data-slot=estimator] select", "dead-reckoning");
      browser.press("Shadow");
      browser.sees(".ghost span", "dead-reckoning");
      browser.press("Dismiss");

      browser.press("Tune");
      browser.pick(PANEL + " select", "guard");
      browser.type("[name='guard.fence_margin']", "0.25");
      browser.press("Apply");
      eventually(() -> fast.shell("deployed").contains("0.25"));

      browser.press("A/B");
      browser.type("[name=a]", "helmsman");
      browser.type("[name=b]", "pure-pursuit:look_ahead=1.2");
      browser.press("Start");
      browser.sees(PANEL, "finished", "interval");
      browser.find(PANEL + " canvas");
      JsonNode verdict = fast.get(VEHICLE + "/experiment");
      assertThat(verdict.get("winner").asText()).isEqualTo("helmsman");
      browser.sees(".verdict", verdict.get("verdict").asText());
      assertThat(fast.shell("ab")).contains(verdict.get("verdict").asText());
    }
  }

  /**
   * On the vehicle's clock: when the browser was told, when it was done, and the command of zero.
   */
  private record Closing(double asked, double closed, double stood) {}

  private static Closing closeWhileDriving() throws IOException {
    vehicle.ask("PUT " + VEHICLE + "/mode", "{'mode': 'hold'}").json();
    browser.driver.get("about:blank");
    String first = browser.driver.getWindowHandle();
    browser.driver.switchTo().newWindow(WindowType.TAB);
    browser.open(vehicle.link());
    eventually(() -> Math.abs(speed()) < 0.05);
    hold(
        () -> {
          browser.driver.executeScript("document.querySelector('.pad').focus()");
          new Actions(browser.driver).keyDown(Keys.ARROW_UP).perform();
        },
        () -> new Actions(browser.driver).keyUp(Keys.ARROW_UP).perform(),
        () -> speed() > 0.45);

    double asked = time();
    browser.driver.close();
    double closed = time();
    browser.driver.switchTo().window(first).getTitle();

    eventually(() -> trace().stream().anyMatch(it -> it.number("t") > closed + 0.6));
    List<Results.Row> moving = trace().stream().filter(it -> !it.command().isZero()).toList();
    Results.Row last = moving.get(moving.size() - 1);
    assertThat(last.text("mode")).isEqualTo("manual");
    return new Closing(asked, closed, last.number("t") + 0.05);
  }

  private static void whileHeld(Runnable press, Runnable release, Callable<Boolean> moves) {
    hold(press, release, moves);
    release.run();
  }

  /** After a hitch on a busy machine, the page waits to be let go. So a user presses again. */
  private static void hold(Runnable press, Runnable release, Callable<Boolean> moves) {
    eventually(
        () -> {
          press.run();
          double pressed = time();
          eventually(() -> moves.call() || time() > pressed + 2);
          if (moves.call()) {
            return true;
          }
          release.run();
          double released = time();
          eventually(() -> time() > released + 0.5);
          return false;
        });
  }

  private static List<Results.Row> trace() throws IOException {
    String csv = Files.readString(folder.resolve("out/trace.csv"));
    return Results.table(csv.substring(0, csv.lastIndexOf('\n')));
  }

  private static double time() {
    return vehicle.status().get("time").asDouble();
  }

  private static double speed() {
    return vehicle.status().at("/pose/speed").asDouble();
  }

  private static Point at(JsonNode point) {
    return new Point(point.get("x").asDouble(), point.get("y").asDouble());
  }
}
