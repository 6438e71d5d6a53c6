package dev.underway.behaviors.navigate;

import static dev.underway.behaviors.navigate.Fixtures.CELL;
import static dev.underway.behaviors.navigate.Fixtures.points;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Point;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosMapTest {
  private static final String YAML =
      """
      image: room.img
      resolution: 0.5
      origin: [10, 20, 0]
      negate: 0
      occupied_thresh: 0.65
      free_thresh: 0.196
      """;

  /** Dark and map_saver's unknown above, and white below. */
  private static final String PLAIN = "P2\n# a room\n2 2\n255\n80 205\n254 254\n";

  @TempDir Path folder;

  private RosMap read(String yaml, String image, long checksum) throws IOException {
    if (!image.isEmpty()) {
      Files.writeString(folder.resolve("room.img"), image, ISO_8859_1);
    }
    return RosMap.read(
        Files.writeString(folder.resolve("room.yaml"), yaml).toString(), checksum, CELL);
  }

  /** The four pixels' states, from the top left. */
  private String states(String yaml, String image) throws IOException {
    OccupancyMap map = read(yaml, image, 0).cells();
    return points(10.2, 20.7, 10.7, 20.7, 10.2, 20.2, 10.7, 20.2).stream()
        .map(it -> map.at(it) < 0 ? "." : map.at(it) == 0 ? "?" : "#")
        .reduce("", String::concat);
  }

  @Test
  void readsEachKindOfPgm() throws IOException {
    assertThat(states(YAML, PLAIN)).isEqualTo("#?..");
    assertThat(states("\ufeff" + YAML.replace("\n", "\r\n"), PLAIN.replace("\n", "\r\n")))
        .isEqualTo("#?..");
    assertThat(states(YAML, "P5 2 2 255\n\n\315\376\376")).isEqualTo("#?..");
    assertThat(states(YAML, "P5 2 2 65535\n\0\0\315\315\377\377\377\377")).isEqualTo("#?..");
  }

  @Test
  void readsGreyAndColouredPngsWithNoGamma() throws IOException {
    BufferedImage grey = new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setPixels(0, 0, 2, 2, new int[] {80, 205, 254, 254});
    ImageIO.write(grey, "png", folder.resolve("room.img").toFile());
    assertThat(states(YAML, "")).isEqualTo("#?..");

    BufferedImage coloured = new BufferedImage(2, 2, BufferedImage.TYPE_INT_ARGB);
    coloured.setRGB(0, 0, 2, 2, new int[] {0xffff0000, 0, -1, -1}, 0, 2);
    ImageIO.write(coloured, "png", folder.resolve("room.img").toFile());
    assertThat(states(YAML, "")).isEqualTo("#?..");
  }

  @Test
  void heedsNegateModeAndYaw() throws IOException {
    assertThat(states(YAML.replace("negate: 0", "negate: true"), PLAIN)).isEqualTo("?###");
    assertThat(states(YAML + "mode: raw", "P2 2 2 255 100 255 0 0")).isEqualTo("#?..");
    assertThat(states(YAML.replace("[10, 20, 0]", "[11, 20, 1.5708]"), PLAIN)).isEqualTo("?.#.");
  }

  @Test
  void keepsItsWallsWhenTheRestIsForgotten() throws IOException {
    OccupancyMap map = read(YAML, PLAIN, 0).cells();
    Point wall = new Point(10.2, 20.7);
    map.set(wall, OccupancyMap.FREE);
    assertThat(map.at(wall)).isEqualTo(OccupancyMap.FREE);
    map.forget();
    assertThat(map.at(wall)).isEqualTo(OccupancyMap.CERTAIN);
  }

  @Test
  void namesWhatIsWrong() throws IOException {
    long checksum = read(YAML, PLAIN, 0).checksum();
    assertThat(read(YAML, PLAIN, checksum).checksum()).isEqualTo(checksum);
    assertThatThrownBy(() -> read(YAML, PLAIN.replace("80", "81"), checksum))
        .hasMessageContaining("navigate.map_checksum is " + checksum);
    assertThatThrownBy(() -> read(YAML.replace("0.5", "0,5"), PLAIN, 0))
        .hasMessageContainingAll("room.yaml", "resolution", "'0,5'");
    assertThatThrownBy(() -> read(YAML.replace("negate", "#"), PLAIN, 0))
        .hasMessageContaining("negate is missing");
    assertThatThrownBy(() -> read(YAML.replace("room", "hall"), PLAIN, 0))
        .hasMessageContainingAll("no file", "hall.img");
    assertThatThrownBy(() -> read(YAML, "P5 2 2 255\nab", 0)).hasMessageContaining("cut off");
    assertThatThrownBy(() -> read(YAML, "P5 90000 90000 255\n", 0)).hasMessageContaining("pixels");
    assertThatThrownBy(() -> read(YAML, "GIF89a", 0))
        .hasMessageContaining("neither a PGM nor a PNG");
  }
}
