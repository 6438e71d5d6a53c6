package dev.underway.routes;

/** GPS Exchange files: the track points, else the route points, else the waypoints. */
final class Gpx {
  private Gpx() {}

  static RouteFile read(Xml xml) {
    Waypoints track = new Waypoints(xml.file());
    Waypoints route = new Waypoints(xml.file());
    Waypoints marks = new Waypoints(xml.file());
    while (xml.nextElement()) {
      switch (xml.name()) {
        case "trkseg" -> track.startLine();
        case "rte" -> route.startLine();
        case "trkpt" -> add(xml, track);
        case "rtept" -> add(xml, route);
        case "wpt" -> add(xml, marks);
        default -> {}
      }
    }
    if (track.size() > 0 && route.size() > 0) {
      track.warn("its track is used, and its " + route.size() + " route points are ignored");
    }
    Waypoints chosen = track.size() > 0 ? track : route.size() > 0 ? route : marks;
    return chosen.toRoute("GPX", "it has no track points, route points or waypoints");
  }

  private static void add(Xml xml, Waypoints points) {
    points.addPlace(xml.line(), xml.number("lat"), xml.number("lon"), Waypoints.NO_SPEED);
  }
}
