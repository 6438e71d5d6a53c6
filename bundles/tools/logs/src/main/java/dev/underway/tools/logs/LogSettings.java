package dev.underway.tools.logs;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.Estimate;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What log.yaml says.
 *
 * @param rangeSigma in m, for a row without its own; zero if not stated
 * @param bearingSigma in rad
 * @param rangeHeight of the ranging sensor, in m, from the same level as the anchors' z
 * @param distanceSigma in m per √m driven
 * @param turnSigma in rad per √rad turned
 * @param driftSigma in rad per √s
 */
record LogSettings(
    Optional<Start> start,
    double rangeSigma,
    double bearingSigma,
    double rangeHeight,
    double distanceSigma,
    double turnSigma,
    double driftSigma) {
  static final double LARGEST_VALUE = 1e12;

  private static final int FORMAT = 1;
  private static final double BEARING_SIGMA = 0.05;
  private static final double START_POSITION_SIGMA = 0.1;
  private static final double START_HEADING_SIGMA = 0.05;

  /** The stated start, with its standard deviations in m and rad. */
  record Start(Pose pose, double positionSigma, double headingSigma) {
    Estimate at(double time) {
      return Estimate.of(time, pose, new Twist(0, 0), positionSigma, headingSigma);
    }
  }

  static LogSettings read(Path file) {
    YamlMap log =
        Yaml.read(file)
            .inFormat(FORMAT)
            .map("format", "start", "range_sigma", "bearing_sigma", "range_height", "odometry");
    YamlMap odometry = log.get("odometry").map("distance_sigma", "turn_sigma", "drift_sigma");
    return new LogSettings(
        log.find("start").map(LogSettings::start),
        sigma(log, "range_sigma", 0),
        sigma(log, "bearing_sigma", BEARING_SIGMA),
        log.number("range_height", 0),
        odometry.get("distance_sigma").number(0, LARGEST_VALUE),
        odometry.get("turn_sigma").number(0, LARGEST_VALUE),
        odometry.get("drift_sigma").number(0, LARGEST_VALUE));
  }

  private static Start start(Yaml value) {
    YamlMap start = value.map("x", "y", "heading", "position_sigma", "heading_sigma");
    return new Start(
        Pose.of(start.get("x").number(), start.get("y").number(), start.get("heading").number()),
        sigma(start, "position_sigma", START_POSITION_SIGMA),
        sigma(start, "heading_sigma", START_HEADING_SIGMA));
  }

  private static double sigma(YamlMap map, String key, double otherwise) {
    map.find(key).ifPresent(value -> value.number(0, LARGEST_VALUE));
    return map.find(key).map(Yaml::positive).orElse(otherwise);
  }
}
