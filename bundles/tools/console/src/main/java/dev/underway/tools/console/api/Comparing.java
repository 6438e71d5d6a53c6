package dev.underway.tools.console.api;

import static dev.underway.keys.Role.DEVELOPER;
import static dev.underway.keys.Role.VIEWER;

import dev.underway.api.operations.Slot;
import dev.underway.experiment.Arm;
import dev.underway.experiment.Design;
import dev.underway.experiment.Experiment;
import dev.underway.experiment.Experiments;
import dev.underway.tools.console.json.Fields;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The routes of A/B experiments. */
record Comparing(Experiments experiments) {
  private static final String PATH = " /vehicles/{vehicle}/experiment";

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of("GET" + PATH, VIEWER, call -> verdict(latest(call))),
        Endpoint.of("POST" + PATH, DEVELOPER, this::start),
        Endpoint.of("DELETE" + PATH, DEVELOPER, this::stop));
  }

  private Json.Raw start(Call call) throws IOException {
    Fields fields = call.fields().only("slot", "a", "b", "duration");
    Design design =
        Problem.reading(
            () ->
                new Design(
                    Slot.named(fields.text("slot")),
                    Arm.parse(fields.text("a")),
                    Arm.parse(fields.text("b")),
                    ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE),
                    fields.positive("duration")));
    Experiment experiment = experiments.start(call.vehicle(), design);
    Call.done(experiment.accepted());
    return verdict(experiment);
  }

  private Json.Raw stop(Call call) {
    Experiment experiment = latest(call);
    Call.done(experiment.stop());
    return verdict(experiment);
  }

  private Experiment latest(Call call) {
    return experiments
        .latest(call.vehicle())
        .orElseThrow(() -> new Problem(Problem.NOT_FOUND, "no experiment yet"));
  }

  private static Json.Raw verdict(Experiment experiment) {
    return new Json.Raw(experiment.verdict().json());
  }
}
