package dev.underway.protocols.gulliver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.sensing.Estimate;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out one client's requests, and words the replies. */
final class Session {
  /** The identifiers of the replies that carry no data. */
  private static final int ACKNOWLEDGED = 0x01;

  private static final int REFUSED = 0x02;

  /** By their numbers. */
  private static final List<Mode> MODES =
      List.of(Mode.HOLD, Mode.MANUAL, Mode.AUTO, Mode.CALIBRATE);

  private final Operations vehicle;
  private final Helm helm;
  private final Recording recording;
  private @Nullable Upload upload;
  private @Nullable Download download;

  Session(Operations vehicle, Helm helm, Recording recording) {
    this.vehicle = vehicle;
    this.helm = helm;
    this.recording = recording;
  }

  /** The frame that answers a request's body, once the request has taken effect or is refused. */
  CompletableFuture<byte[]> answer(byte[] body) {
    vehicle.heartbeat();
    byte subject = body[1];
    try {
      Request request =
          Request.of(body)
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "unknown request %02X %02X".formatted(body[0], subject)));
      Payload in = new Payload(ByteBuffer.wrap(body, 2, body.length - 2));
      if (request.expectsData()) {
        return completedFuture(Frames.around(data(request, in)));
      }
      return carryOut(request, in)
          .thenApply(done -> Frames.around(Frames.body(ACKNOWLEDGED).put(subject)))
          .exceptionally(e -> refusal(subject, Objects.requireNonNullElse(e.getCause(), e)));
    } catch (RefusedException e) {
      return completedFuture(refusal(subject, e));
    }
  }

  private ByteBuffer data(Request request, Payload in) {
    ByteBuffer out = Frames.body(request.subIdentifier);
    switch (request) {
      case POSITION -> position(out);
      case STATE -> state(out);
      case ROUTE -> offer(vehicle.status().mission().orElseThrow(() -> lack("route")), out);
      case RECORDING -> offer(recording.last(), out);
      case POINTS -> download().points(in, out);
      case CHANGES -> download().changes(in, out);
      default -> throw new IllegalArgumentException(request + " asks for no data");
    }
    in.end();
    return out;
  }

  private CompletableFuture<Void> carryOut(Request request, Payload in) {
    return switch (request) {
      case STOP -> atEnd(in, helm::stop);
      case GO -> atEnd(in, helm::go);
      case DRIVE -> helm.drive(in);
      case CHANGE_LANE -> {
        int lane = in.u8("the lane", 1, 0xFF) - 1;
        yield atEnd(in, () -> vehicle.changeLane(lane));
      }
      case NEW_ROUTE -> {
        // If this one is refused, its points must not go into an earlier one.
        upload = null;
        yield now(() -> upload = new Upload(in));
      }
      case NEW_POINTS -> now(() -> upload().addPoints(in));
      case NEW_CHANGES -> now(() -> upload().addChanges(in));
      case COMMIT -> {
        boolean keepPlace = in.flag("keep place");
        yield atEnd(in, () -> commit(keepPlace));
      }
      case START_RECORDING -> {
        double spacing = in.f64("the spacing", 0, Double.MAX_VALUE);
        yield atEnd(in, () -> now(() -> recording.start(spacing)));
      }
      case END_RECORDING -> atEnd(in, () -> now(recording::end));
      default -> throw new IllegalArgumentException(request + " is no command");
    };
  }

  private void position(ByteBuffer out) {
    Estimate estimate =
        vehicle.status().last().flatMap(CycleRecord::estimate).orElseThrow(() -> lack("pose yet"));
    Pose pose = estimate.pose();
    out.putDouble(estimate.time()).putDouble(pose.x()).putDouble(pose.y());
    out.putDouble(pose.heading().radians()).putDouble(estimate.velocity().speed());
    out.putDouble(estimate.positionSigma());
  }

  private void state(ByteBuffer out) {
    Status status = vehicle.status();
    Progress progress = status.last().map(it -> it.guidance().progress()).orElse(Progress.START);
    int flags =
        (status.emergencyStop().isPresent() ? 1 : 0)
            | (status.last().filter(it -> !it.restraint().isEmpty()).isPresent() ? 2 : 0)
            | (progress.stage() == Progress.Stage.FINISHED ? 4 : 0)
            | (recording.isUnderWay() ? 8 : 0);
    int lane = status.mission().map(it -> it.route().lane() + 1).orElse(0);
    out.put((byte) MODES.indexOf(status.mode())).put((byte) flags).put((byte) lane);
    out.putInt(progress.lap()).putDouble(progress.along());
  }

  private void offer(Mission mission, ByteBuffer out) {
    download = new Download(mission);
    download.outline(out);
  }

  private CompletableFuture<Void> commit(boolean keepPlace) {
    int lane = vehicle.status().mission().map(it -> it.route().lane()).orElse(0);
    Mission mission = upload().mission(lane);
    return keepPlace ? vehicle.reroute(mission) : vehicle.assign(mission);
  }

  private Upload upload() {
    return Optional.ofNullable(upload).orElseThrow(() -> lack("outline of a new route"));
  }

  private Download download() {
    return Optional.ofNullable(download)
        .orElseThrow(() -> new RefusedException("ask for the route or the recording first"));
  }

  private static CompletableFuture<Void> atEnd(Payload in, Supplier<CompletableFuture<Void>> act) {
    in.end();
    return act.get();
  }

  private static CompletableFuture<Void> now(Runnable act) {
    act.run();
    return completedFuture(null);
  }

  private static RefusedException lack(String what) {
    return new RefusedException("the vehicle has no " + what);
  }

  /** With as many whole characters of the reason as fit. */
  private static byte[] refusal(byte subject, Throwable cause) {
    ByteBuffer out = Frames.body(REFUSED).put(subject);
    UTF_8.newEncoder().encode(CharBuffer.wrap(String.valueOf(cause.getMessage())), out, true);
    return Frames.around(out);
  }
}
