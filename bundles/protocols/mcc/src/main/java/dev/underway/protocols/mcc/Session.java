package dev.underway.protocols.mcc;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * One client's conversation, without the socket or a clock. Requests take effect and are answered
 * in the order that they were sent. One thread calls it, and it never waits.
 */
final class Session {
  /** The unit of a subscription's period, in s. */
  private static final double TICK = 0.01;

  /** With this many requests unanswered, no more are read. */
  private static final int MOST_WAITING = 1024;

  private static final int MOST_UNDER_WAY = 32;

  /** An abort that has waited this long behind other requests also acts out of turn, in s. */
  private static final double ABORT_PATIENCE = 0.2;

  private final Commands commands;
  private final Telemetry telemetry;
  private final Runnable wake;
  private final Decoder decoder = new Decoder();
  private final Deque<Request> waiting = new ArrayDeque<>();
  private final Deque<CompletableFuture<byte[]>> underWay = new ArrayDeque<>();
  private final Map<Sensor, Schedule> subscriptions = new EnumMap<>(Sensor.class);
  private Set<Alarm> told = Set.of();
  private CompletableFuture<Result> earlyAbort = completedFuture(Result.OK);
  private double abortDue = Double.POSITIVE_INFINITY;

  /** A subscription's period, and the time of its next message, in s. */
  private record Schedule(double period, double due) {
    /** Keeps to the beat, but does not make up for messages that were missed. */
    Schedule after(double now) {
      return new Schedule(period, due + period > now ? due + period : now + period);
    }
  }

  /** Runs {@code wake}, on any thread, when a reply has become ready. */
  Session(Commands commands, Telemetry telemetry, Runnable wake) {
    this.commands = commands;
    this.telemetry = telemetry;
    this.wake = wake;
  }

  void receive(ByteBuffer bytes) {
    if (waiting.addAll(decoder.decode(bytes)) && !decoder.isLost()) {
      commands.heartbeat();
    }
  }

  boolean hasRoom() {
    return waiting.size() < MOST_WAITING;
  }

  /** Whether it has stopped making sense of the client, and has said so. */
  boolean isLost() {
    return decoder.isLost() && isAnswered();
  }

  /** Whether it will send nothing but alarms unless it is asked. */
  boolean isIdle() {
    return isAnswered() && subscriptions.isEmpty();
  }

  /** When the next status is due, in s. */
  double nextDue() {
    return subscriptions.values().stream()
        .mapToDouble(Schedule::due)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Does all that can be done at a time in s, and sends what there is to say. */
  void advance(double now, Consumer<byte[]> client) {
    sendReplies(client);
    while (!waiting.isEmpty() && mayStart(waiting.element().body())) {
      CompletableFuture<byte[]> reply = start(waiting.remove(), now);
      underWay.add(reply);
      if (!reply.isDone()) {
        var unused = reply.thenRun(wake);
      }
      sendReplies(client);
    }
    hurryAbort(now);
    Set<Alarm> alarms = telemetry.alarms();
    alarms.stream().filter(it -> !told.contains(it)).map(Packets::error).forEach(client);
    told = alarms;
    for (Map.Entry<Sensor, Schedule> entry : subscriptions.entrySet()) {
      if (entry.getValue().due() <= now) {
        telemetry.status(entry.getKey()).ifPresent(client);
        entry.setValue(entry.getValue().after(now));
      }
    }
  }

  /** Forgets what is still waiting, but for an abort: a client may send that and hang up. */
  void end() {
    if (abortWaits()) {
      earlyAbort = commands.abort();
    }
  }

  private boolean abortWaits() {
    return waiting.stream().anyMatch(it -> it.body() instanceof Request.Abort);
  }

  private boolean isAnswered() {
    return waiting.isEmpty() && underWay.isEmpty();
  }

  private void sendReplies(Consumer<byte[]> client) {
    while (!underWay.isEmpty() && underWay.element().isDone()) {
      client.accept(underWay.remove().join());
    }
  }

  /** Driving depends on nothing before it, so a stream of it builds up no delay. */
  private boolean mayStart(Request.Body body) {
    boolean free = body instanceof Request.SetDifferential || body instanceof Request.Abort;
    return free ? underWay.size() < MOST_UNDER_WAY : underWay.isEmpty() && !commands.isBusy();
  }

  private void hurryAbort(double now) {
    abortDue = abortWaits() ? Math.min(abortDue, now + ABORT_PATIENCE) : Double.POSITIVE_INFINITY;
    if (now >= abortDue && earlyAbort.isDone()) {
      earlyAbort = commands.abort();
    }
  }

  private CompletableFuture<byte[]> start(Request request, double now) {
    Request.Body body = request.body();
    if (body instanceof Request.AddWaypoint) {
      return commands.add(withFollowingAdds(request));
    } else if (body instanceof Request.GetWaypoints range) {
      return completedFuture(commands.getWaypoints(request, range));
    } else if (body instanceof Request.GetMode) {
      return completedFuture(commands.getMode(request));
    } else if (body instanceof Request.NoCommand) {
      return completedFuture(Packets.error(Alarm.BAD_HEADER));
    }
    return carryOut(body, now).thenApply(result -> Packets.reply(request, result));
  }

  private CompletableFuture<Result> carryOut(Request.Body body, double now) {
    if (body instanceof Request.Subscribe wanted) {
      return completedFuture(subscribe(wanted, now));
    } else if (body instanceof Request.Cancel wanted) {
      Optional<Sensor> sensor = Sensor.withId(wanted.sensor());
      sensor.ifPresent(subscriptions::remove);
      return completedFuture(sensor.isPresent() ? Result.OK : Result.BAD_VALUE);
    } else if (body instanceof Request.SetMode wanted) {
      return commands.setMode(wanted.mode());
    } else if (body instanceof Request.Abort) {
      return commands.abort();
    } else if (body instanceof Request.SetDifferential wanted) {
      return commands.drive(wanted);
    } else if (body instanceof Request.ClearWaypoints) {
      return commands.clear();
    }
    return completedFuture(Result.UNKNOWN_COMMAND);
  }

  /** A route that arrives in one piece takes one cycle, and not one for each point. */
  private List<Request> withFollowingAdds(Request first) {
    List<Request> adds = new ArrayList<>(List.of(first));
    while (!waiting.isEmpty() && waiting.element().body() instanceof Request.AddWaypoint) {
      adds.add(waiting.remove());
    }
    return adds;
  }

  private Result subscribe(Request.Subscribe wanted, double now) {
    Optional<Sensor> sensor = Sensor.withId(wanted.sensor());
    if (sensor.isEmpty() || wanted.period() == 0) {
      return Result.BAD_VALUE;
    }
    Result result = telemetry.offers(sensor.get());
    if (result == Result.OK) {
      subscriptions.put(sensor.get(), new Schedule(wanted.period() * TICK, now));
    }
    return result;
  }
}
