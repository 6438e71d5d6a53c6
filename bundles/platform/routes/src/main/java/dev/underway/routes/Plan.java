package dev.underway.routes;

import dev.underway.files.TextFile;
import java.util.List;
import java.util.stream.Stream;

/** QGroundControl's plans, with the waypoints of their surveys and corridor scans. */
final class Plan {
  private final TextFile file;
  private final MissionItems mission;

  private Plan(TextFile file) {
    this.file = file;
    this.mission = new MissionItems(file);
  }

  static boolean isPlan(Json root) {
    return root.get("fileType").text().equals("Plan")
        || root.get("mission").get("items").isPresent();
  }

  static RouteFile read(TextFile file, Json root) {
    Plan plan = new Plan(file);
    root.get("mission").get("items").items().forEach(plan::add);
    Json fence = root.get("geoFence");
    if (Stream.of("polygon", "polygons", "circles")
        .anyMatch(it -> fence.get(it).get(0).isPresent())) {
      plan.mission.ignore("the geofence (put it in the site file)");
    }
    return plan.mission.toRoute("plan");
  }

  private void add(Json item) {
    Json kind = item.get("complexItemType");
    List<Json> transects = item.get("TransectStyleComplexItem").get("Items").items();
    if (!transects.isEmpty()) {
      transects.forEach(this::addSimple);
    } else if (kind.isPresent()) {
      mission.ignore(TextFile.quote(kind.text()));
    } else {
      addSimple(item);
    }
  }

  private void addSimple(Json item) {
    // Older plans keep the position apart from the other parameters.
    Json coordinate = item.get("coordinate");
    mission.add(
        new MissionItems.Item(
            item.line(),
            whole(item, "command"),
            whole(item, "frame"),
            parameter(item, 1),
            parameter(item, 2),
            coordinate.isPresent() ? coordinate.get(0).number() : parameter(item, 5),
            coordinate.isPresent() ? coordinate.get(1).number() : parameter(item, 6)));
  }

  private static double parameter(Json item, int number) {
    Json all = item.get("params");
    return (all.isPresent() ? all.get(number - 1) : item.get("param" + number)).number();
  }

  private int whole(Json item, String name) {
    double value = item.get(name).number();
    if (value != (int) value) {
      throw file.refusal(item.line(), "the mission item has no whole number as its " + name);
    }
    return (int) value;
  }
}
