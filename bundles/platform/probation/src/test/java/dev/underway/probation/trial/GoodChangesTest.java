package dev.underway.probation.trial;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Described;
import dev.underway.behaviors.route.RoutePlugin;
import dev.underway.controllers.helmsman.Helmsman;
import dev.underway.controllers.purepursuit.PurePursuit;
import dev.underway.estimators.ekf.EkfPlugin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Good changes pass wherever on the route they are tried, whatever they replace. */
class GoodChangesTest {
  /** A trial that starts later than this, in s before the stop, gets too little driving. */
  private static final double LAST_CHANCE = 6.5;

  private static final Map<Slot, Described> TEMPLATES = new EnumMap<>(Slot.class);

  @BeforeAll
  static void compileTemplates(@TempDir Path folder) throws Exception {
    for (Slot slot : Slot.values()) {
      TEMPLATES.put(slot, Templates.compile(slot, folder));
    }
  }

  static Stream<Arguments> changes() {
    Map<String, Supplier<Described>> plugins = new LinkedHashMap<>();
    plugins.put("helmsman", Helmsman::new);
    plugins.put("pure-pursuit", PurePursuit::new);
    plugins.put("ekf", EkfPlugin::new);
    plugins.put("route", RoutePlugin::new);
    TEMPLATES.forEach((slot, plugin) -> plugins.put("the template " + slot, () -> plugin));
    Stream<Arguments> ofPlugins =
        plugins.entrySet().stream()
            .map(it -> named(it.getKey(), field -> field.deploy(it.getValue().get())));
    Stream<Arguments> ofParameters =
        Stream.of(
                Map.of("helmsman.turn_gain", "3", "helmsman.aim_time", "0.5"),
                Map.of("route.braking", "0.6"),
                Map.of("ekf.turn_sigma", "0.06"))
            .map(it -> named(it.toString(), field -> field.tryParameters(it)));
    List<Arguments> all = Stream.concat(ofPlugins, ofParameters).toList();
    return IntStream.range(0, all.size())
        .mapToObj(i -> Arguments.of(all.get(i).get()[0], all.get(i).get()[1], i));
  }

  /**
   * Trials follow each other along the route, and the seeds stagger them. Between them, the changes
   * cover twenty seeds.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("changes")
  void passesEverywhere(String name, Function<Field, CompletableFuture<Void>> change, int index) {
    List<String> refusals = new ArrayList<>();
    int trials = 0;
    for (int i = 0; i < Field.seeds(2); i++) {
      int seed = 1 + (2 * index + i) % 20;
      try (Field field = new Field(seed)) {
        field.runTo(0.55 * (seed - 1));
        while (secondsLeft(field) > LAST_CHANCE) {
          double moment = field.time();
          String outcome = tryAndUndo(field, change);
          trials++;
          if (!outcome.equals("passed")) {
            refusals.add("seed %d at %.2f s: %s".formatted(seed, moment, outcome));
          }
          if (field.time() > 100) {
            refusals.add("seed " + seed + " never came to the end of the route");
            break;
          }
        }
      }
    }
    System.out.printf("%s: %d of %d trials refused%n", name, refusals.size(), trials);
    assertThat(refusals).isEmpty();
  }

  @Test
  void controllersPassAgainstEachOtherInAnyOrder() {
    List<Described> controllers =
        List.of(new PurePursuit(), new Helmsman(), requireNonNull(TEMPLATES.get(Slot.CONTROLLER)));
    for (int seed = 1; seed <= Field.seeds(4); seed++) {
      try (Field field = new Field(seed)) {
        field.runTo(0.45 * ((seed - 1) % 20));
        for (int i = 0; i < 20 && secondsLeft(field) > LAST_CHANCE; i += 1 + seed % 2) {
          String where = "seed " + seed + " at " + field.time();
          assertThat(field.outcomeOf(field.deploy(controllers.get(i % 3))))
              .as(where)
              .isEqualTo("passed");
        }
      }
    }
  }

  /** Where the old plugins do badly, a new one is not blamed for doing the same. */
  @ParameterizedTest
  @ValueSource(
      strings = {"route.rounding=false", "gnss.outage_duration=8", "helmsman.aim_distance=2"})
  void passesInHardConditions(String setting) {
    String[] parts = setting.split("=", 2);
    List<Described> plugins = List.of(new Helmsman(), new EkfPlugin(), new RoutePlugin());
    for (int seed = 1; seed <= Field.seeds(3); seed++) {
      try (Field field = new Field(seed, Map.of(parts[0], parts[1], "gnss.outage_start", "20"))) {
        field.runTo(1.5 * (seed % 6));
        for (int i = seed; field.time() < 45; i++) {
          String where = "seed " + seed + " at " + field.time();
          assertThat(field.outcomeOf(field.deploy(plugins.get(i % 3))))
              .as(where)
              .isEqualTo("passed");
        }
      }
    }
  }

  private static String tryAndUndo(Field field, Function<Field, CompletableFuture<Void>> change) {
    Map<Slot, String> plugins = new EnumMap<>(Slot.class);
    Stream.of(Slot.values()).forEach(slot -> plugins.put(slot, field.active(slot)));
    List<Parameter> parameters = field.vehicle.parameters();
    String outcome = field.outcomeOf(change.apply(field));
    Map<String, String> values = new HashMap<>();
    parameters.forEach(it -> values.put(it.key(), it.value()));
    field.vehicle.parameters().forEach(it -> values.remove(it.key(), it.value()));
    plugins.entrySet().removeIf(it -> field.active(it.getKey()).equals(it.getValue()));
    assertThat(field.outcomeOf(field.vehicle.set(values))).isEqualTo("passed");
    assertThat(field.outcomeOf(field.vehicle.use(plugins))).isEqualTo("passed");
    return outcome;
  }

  /** At least, since the stop takes longer than cruising would. */
  private static double secondsLeft(Field field) {
    Status status = field.vehicle.status();
    Mission mission = status.mission().orElseThrow();
    double along = status.last().orElseThrow().guidance().progress().along();
    return (mission.route().line().length() - along) / mission.speed();
  }

  private static Arguments named(String name, Function<Field, CompletableFuture<Void>> change) {
    return Arguments.of(name, change);
  }
}
