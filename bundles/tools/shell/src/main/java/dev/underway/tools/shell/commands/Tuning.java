package dev.underway.tools.shell.commands;

import static dev.underway.tools.shell.commands.Command.Group.LOOK;
import static dev.underway.tools.shell.commands.Command.Group.TUNE;
import static dev.underway.tools.shell.commands.Invocation.await;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.deploy.Deployments;
import dev.underway.keys.Role;
import dev.underway.keys.Secrets;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The commands that choose plugins and set their parameters. */
final class Tuning {
  private final Supplier<Optional<Deployments>> deployments;

  Tuning(Supplier<Optional<Deployments>> deployments) {
    this.deployments = deployments;
  }

  List<Command> commands() {
    return List.of(
        new Command(
            LOOK,
            "get [KEY]",
            "shows a parameter, those of one plugin, or all",
            Tuning::get,
            Tuning::keys),
        new Command(
            TUNE,
            "use SLOT=PLUGIN...",
            "warms plugins up, and swaps them in together",
            this::use,
            Tuning::choices),
        new Command(
            TUNE,
            "shadow SLOT=PLUGIN...",
            "runs a plugin beside the one in control",
            Tuning::shadow,
            Tuning::choices),
        new Command(
            TUNE, "dismiss SLOT=PLUGIN...", "ends a shadow", Tuning::dismiss, Tuning::choices),
        new Command(
            TUNE,
            "rollback SLOT|KEY|DEVICE",
            "returns it to the plugin or value that it had before",
            this::rollBack,
            call -> Stream.of(Slot.values()).map(Slot::toString)),
        new Command(
            TUNE,
            "set KEY=VALUE...",
            "changes parameters, all or none",
            this::set,
            call -> keys(call).map(key -> key + "=")));
  }

  private void use(Invocation call) throws InterruptedException {
    Map<Slot, String> plugins = bySlot(call);
    change(call, saved -> saved.use(call.request(), plugins), vehicle -> vehicle.use(plugins));
    printActive(call, plugins.keySet());
  }

  private static void shadow(Invocation call) throws InterruptedException {
    for (var choice : bySlot(call).entrySet()) {
      await(call.vehicle().shadow(choice.getKey(), choice.getValue()));
      call.print(choice.getKey() + ": " + choice.getValue() + " is a shadow");
    }
  }

  private static void dismiss(Invocation call) throws InterruptedException {
    for (var choice : bySlot(call).entrySet()) {
      await(call.vehicle().dismiss(choice.getKey(), choice.getValue()));
      call.print(choice.getKey() + ": " + choice.getValue() + " is dismissed");
    }
  }

  private void rollBack(Invocation call) throws InterruptedException {
    String name = call.argument(0);
    change(
        call,
        saved -> saved.rollBack(call.request(), name),
        vehicle -> vehicle.rollBack(Slot.named(name)));
  }

  private void set(Invocation call) throws InterruptedException {
    Map<String, String> values = pairs(call.arguments(), "KEY=VALUE");
    change(call, saved -> saved.set(call.request(), values), vehicle -> vehicle.set(values));
    values.forEach((key, value) -> call.print(key + " = " + value));
  }

  /** Goes through the record. Where there is none, an owner can still change the run itself. */
  private void change(
      Invocation call,
      Consumer<Deployments> saved,
      Function<Operations, CompletableFuture<Void>> unsaved)
      throws InterruptedException {
    Optional<Deployments> record = deployments.get();
    if (record.isPresent()) {
      saved.accept(record.get());
    } else {
      call.user().require(Role.OWNER, "a change that cannot be saved");
      await(unsaved.apply(call.vehicle()));
    }
  }

  private static void get(Invocation call) {
    String wanted = call.arguments().isEmpty() ? "" : call.argument(0);
    List<Parameter> all = call.vehicle().parameters();
    List<Parameter> found =
        all.stream()
            .filter(each -> wanted.isEmpty() || (each.key() + ".").startsWith(wanted + "."))
            .toList();
    if (found.isEmpty()) {
      throw RefusedException.unknown(
          "parameter", wanted, all.stream().map(Parameter::key).toList());
    }
    if (found.get(0).key().equals(wanted)) {
      Parameter one = found.get(0);
      call.print(one.key() + " = " + Secrets.value(call.user(), one.key(), one.value()));
      call.print("  " + one.description());
      call.print("  It takes " + one.accepts() + "; the default is " + one.defaultValue() + ".");
    } else {
      Table table = new Table().add("KEY", "VALUE", "DEFAULT", "ACCEPTS");
      found.forEach(
          each ->
              table.add(
                  each.key(),
                  Secrets.value(call.user(), each.key(), each.value()),
                  each.defaultValue(),
                  each.accepts()));
      call.print(table);
    }
  }

  private static void printActive(Invocation call, Collection<Slot> slots) {
    Status status = call.vehicle().status();
    for (Slot slot : slots) {
      Optional<PluginId> active =
          Optional.ofNullable(status.slots().get(slot)).flatMap(Status.SlotStatus::active);
      call.print(slot + ": " + active.map(PluginId::toString).orElse("none"));
    }
  }

  private static Map<Slot, String> bySlot(Invocation call) {
    Map<Slot, String> plugins = new EnumMap<>(Slot.class);
    pairs(call.arguments(), "SLOT=PLUGIN")
        .forEach((slot, plugin) -> plugins.put(Slot.named(slot), plugin));
    return plugins;
  }

  /** Reads pairs as people type them: {@code a=b}, {@code a b} or {@code a = b}. */
  static Map<String, String> pairs(List<String> arguments, String form) {
    Map<String, String> pairs = new LinkedHashMap<>();
    Iterator<String> words = arguments.stream().filter(word -> !word.equals("=")).iterator();
    while (words.hasNext()) {
      String[] parts = words.next().split("=", 2);
      if (parts.length == 1 && !words.hasNext()) {
        throw new RefusedException("expected " + form + ", not '" + parts[0] + "'");
      }
      if (pairs.put(parts[0], parts.length == 1 ? words.next() : parts[1]) != null) {
        throw new RefusedException(parts[0] + " is given twice");
      }
    }
    return pairs;
  }

  private static Stream<String> keys(Invocation call) {
    return call.vehicle().parameters().stream().map(Parameter::key);
  }

  private static Stream<String> choices(Invocation call) {
    List<String> slots = Stream.of(Slot.values()).map(Slot::toString).toList();
    String before = call.arguments().isEmpty() ? "" : call.argument(call.arguments().size() - 1);
    boolean slotIsTyped = slots.contains(before);
    return call.vehicle().plugins().stream()
        .filter(
            plugin -> slotIsTyped ? plugin.kind().equals(before) : slots.contains(plugin.kind()))
        .map(plugin -> (slotIsTyped ? "" : plugin.kind() + "=") + plugin.id().name());
  }
}
