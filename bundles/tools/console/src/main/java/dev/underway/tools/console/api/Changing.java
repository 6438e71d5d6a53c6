package dev.underway.tools.console.api;

import static dev.underway.keys.Role.DEVELOPER;
import static dev.underway.keys.Role.OWNER;
import static dev.underway.keys.Role.VIEWER;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Slot;
import dev.underway.deploy.Activation;
import dev.underway.deploy.Deployments;
import dev.underway.keys.Secrets;
import dev.underway.keys.SignedJar;
import dev.underway.keys.SigningKey;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import dev.underway.tools.console.live.EventLog;
import dev.underway.tools.console.live.Services;
import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * The routes that change a vehicle's plugins and parameters, through the same record as the shell.
 */
record Changing(Services services) {
  private static final String SHADOW = "/vehicles/{vehicle}/slots/{slot}/shadows/{plugin}";

  List<Endpoint> endpoints() {
    return List.of(
        slow("PATCH /vehicles/{vehicle}/slots", this::use),
        slow("PATCH /vehicles/{vehicle}/parameters", this::set),
        Endpoint.of("POST /vehicles/{vehicle}/rollback", DEVELOPER, this::rollBack),
        Endpoint.of(
            "PUT " + SHADOW,
            DEVELOPER,
            call ->
                Call.done(
                    call.vehicle().shadow(slot(call.variable("slot")), call.variable("plugin")))),
        Endpoint.of(
            "DELETE " + SHADOW,
            DEVELOPER,
            call ->
                Call.done(
                    call.vehicle().dismiss(slot(call.variable("slot")), call.variable("plugin")))),
        Endpoint.of("GET /deployments", VIEWER, this::saved),
        slow("POST /vehicles/{vehicle}/deployments", this::deploy),
        slow(
            "DELETE /vehicles/{vehicle}/deployments/{name}",
            call ->
                change(call, request -> deployments().undeploy(request, call.variable("name")))));
  }

  static Slot slot(String name) {
    return Problem.reading(() -> Slot.named(name));
  }

  private static Endpoint slow(String line, Endpoint.Action action) {
    return Endpoint.of(line, DEVELOPER, action).as(Endpoint.Load.SLOW);
  }

  private Json use(Call call) throws IOException {
    Map<Slot, String> plugins = new EnumMap<>(Slot.class);
    call.fields().texts().forEach((name, plugin) -> plugins.put(slot(name), plugin));
    return change(call, request -> deployments().use(request, plugins));
  }

  private Json set(Call call) throws IOException {
    Map<String, String> values = call.fields().texts();
    return change(call, request -> deployments().set(request, values));
  }

  private Json rollBack(Call call) throws IOException {
    String name = call.fields().only("name").text("name");
    return change(call, request -> deployments().rollBack(request, name));
  }

  private Json deploy(Call call) throws IOException {
    Map<String, String> settings = new TreeMap<>();
    for (String setting : call.queries("set")) {
      String[] sides = setting.split("=", 2);
      if (sides.length < 2) {
        throw Problem.badRequest("'set' must be KEY=VALUE");
      }
      settings.put(sides[0], sides[1]);
    }
    Activation activation =
        Problem.reading(
            () -> new Activation(call.flag("activate"), call.query("device"), settings));
    byte[] jar = signed(call, call.body(SignedJar.MOST_SIGNED_BYTES));
    return change(call, request -> deployments().deploy(request, jar, activation));
  }

  /**
   * Signs an owner's jar as {@code underway deploy} would, with the key of whoever started the
   * vehicle. A token that may have been overheard, or a lesser one, does not get that key's word.
   */
  private byte[] signed(Call call, byte[] jar) throws IOException {
    if (SignedJar.isSigned(jar) || !Files.exists(services.key())) {
      return jar;
    } else if (!call.user().role().includes(OWNER) || !call.visit().isPrivate()) {
      throw new RefusedException(
          "the jar is unsigned, and the console signs only for an owner on loopback or by TLS;"
              + " 'underway sign' signs a jar");
    }
    return SignedJar.sign(jar, SigningKey.at(services.key()));
  }

  private Json saved(Call call) {
    List<Json> bundles =
        deployments().saved().bundles().stream()
            .map(
                it ->
                    Json.of("name", it.name())
                        .and("version", it.version())
                        .and("signer", it.signer())
                        .and("sha256", it.digest()))
            .toList();
    List<Json> history =
        deployments().history().stream()
            .map(
                it ->
                    Json.of("time", it.time())
                        .and("who", it.who())
                        .and("what", Secrets.text(call.user(), it.what())))
            .toList();
    return Json.of("bundles", bundles).and("history", history);
  }

  /** Each step goes to the events as it happens, so that every open console sees it. */
  private static Json change(Call call, Consumer<Deployments.Request> change) {
    EventLog events = call.watch().events();
    List<String> steps = new CopyOnWriteArrayList<>();
    Consumer<String> progress = step -> events.add("step", step);
    try {
      change.accept(
          new Deployments.Request(call.user(), call.vehicle(), progress.andThen(steps::add)));
    } catch (RefusedException refusal) {
      events.add("refusal", String.valueOf(refusal.getMessage()));
      throw refusal;
    }
    return Json.of("steps", steps);
  }

  private Deployments deployments() {
    return services
        .deployments()
        .get()
        .orElseThrow(() -> new RefusedException("the vehicle is still starting"));
  }
}
