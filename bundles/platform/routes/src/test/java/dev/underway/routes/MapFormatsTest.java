package dev.underway.routes;

import static dev.underway.routes.Samples.assertRefused;
import static dev.underway.routes.Samples.json;
import static dev.underway.routes.Samples.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.GeoPoint;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapFormatsTest {
  private static final GeoPoint A = new GeoPoint(57, 11);
  private static final GeoPoint B = new GeoPoint(57.1, 11.1);
  private static final String LINE =
      "<kml><LineString><coordinates>11, 57,0\n 11.1 ,57.1</coordinates></LineString></kml>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<gpx><wpt lat='1' lon='1'/><rte><rtept lat='2' lon='2'/></rte><trk><trkseg/><trkseg>"
            + "<trkpt lat='57' lon='11'/><trkpt lon='11.1' lat='57.1'/></trkseg></trk></gpx>",
        "<g:gpx><g:wpt lat='1' lon='1'/><g:rte><g:rtept lat='57' lon='11'/>"
            + "<g:rtept lat='57.1' lon='11.1'/></g:rte></g:gpx>",
        "\n <?xml version='1.0'?><gpx><wpt lat='57' lon='11'/><wpt lat='57.1' lon='11.1'/></gpx>",
        LINE,
        "<kml><Point><coordinates>1,1</coordinates></Point><gx:Track><gx:coord/>"
            + "<gx:coord>11 57 3</gx:coord><gx:coord>11.1 57.1 3</gx:coord></gx:Track></kml>",
        "{'coordinates': [[11, 57, 3], [11.1, 57.1]], 'type': 'LineString'}",
        "{'type': 'FeatureCollection', 'features': [{'type': 'Feature', 'geometry': null},"
            + "{'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [1, 1]}},"
            + "{'type': 'Feature', 'geometry': {'type': 'MultiLineString',"
            + "'coordinates': [[[11, 57]], [[11.1, 57.1]]]}}]}",
      })
  void takesTheLines(String text) {
    assertThat(read(json(text)).places()).containsExactly(A, B);
  }

  @Test
  void aLonePointIsAGoalButSeveralAreNoRoute() {
    String mark = "<Point><coordinates>11,57</coordinates></Point>";
    assertThat(read("<kml>" + mark + "</kml>").places()).containsExactly(A);
    assertThat(read(json("{'type':'Point','coordinates':[11,57]}")).places()).containsExactly(A);
    assertRefused("<kml>" + mark + mark + "</kml>", "holds no route");
  }

  @Test
  void warnsThatLinesAreJoined() {
    assertThat(read(LINE.replace("</kml>", "") + LINE.replace("<kml>", "")).warnings())
        .containsExactly("f: its 2 separate lines are joined in the file's order");
  }

  @Test
  void unpacksKmz() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("icon.png"));
      zip.write(new byte[100]);
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(LINE.getBytes(UTF_8));
    }
    assertThat(RouteFile.read("f", bytes.toByteArray()).places()).containsExactly(A, B);
  }

  @Test
  void expandsNoEntity(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside"), "11,57");
    String use = "<kml><LineString><coordinates>&e;</coordinates></LineString></kml>";
    assertRefused(
        "<!DOCTYPE kml [<!ENTITY e SYSTEM '" + outside.toUri() + "'>]>" + use, "malformed");
    assertRefused("<!DOCTYPE kml [<!ENTITY e '11,57'>]>" + use, "malformed");
  }

  @Test
  void opensNoDtd(@TempDir Path folder) throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.dtd"), "<<< not a DTD");
    assertThat(read("<!DOCTYPE kml SYSTEM '" + broken.toUri() + "'>" + LINE).places())
        .containsExactly(A, B);
  }

  @Test
  void refusesDeepNesting() {
    assertRefused("<gpx>" + "<a>".repeat(100_000), "nested too deeply");
    assertRefused("[".repeat(100_000), "nested too deeply");
    assertRefused("{\"a\":".repeat(100_000), "nested too deeply");
  }

  @Test
  void namesTheLineAndTheCause() {
    assertRefused("<gpx>\n<wpt lat='57' lon='11'/>\n<wp", "f:3: the XML is malformed or cut off");
    assertRefused("\n<gpx>\n<wpt lat='57'/></gpx>", "f:3: <wpt> has no lon");
    assertRefused("<gpx><wpt lat='NaN' lon='1'/></gpx>", "lat 'NaN' is not a number");
    assertRefused(LINE.replace("57.1", "x"), "f:2: latitude 'x' is not a number");
    assertRefused("<html/>", "holds no route");
    assertRefused("<?xml version='1.0'?>", "malformed or cut off");
    assertRefused(
        json("{'type':'LineString',\n'coordinates':[[1,2],"), "f:2: the JSON is malformed");
    assertRefused(json("{'type':'LineString','coordinates':[[1,2],\n[3]]}"), "f:2: point 2 is not");
    assertRefused(json("{'crs':{'properties':{'name':'EPSG:3006'}}}"), "export them in WGS 84");
  }
}
