package dev.underway.tools.console.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final List<InetAddress> HERE = List.of(InetAddress.getLoopbackAddress());

  @TempDir Path data;

  @Test
  void onlyTheOriginOfTheTilesIsAllowed() {
    assertThat(withTiles("https://{s}.tiles.example.org:8443/{z}/{x}/{y}.png?a=b;c").tileSource())
        .isEqualTo("https://*.tiles.example.org:8443");
    assertThat(withTiles("").tileSource()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"javascript:{z}", "https://a.org; script-src */{z}", "https://a.org/map.png"})
  void otherTilesAreRefused(String tiles) {
    assertThatThrownBy(() -> withTiles(tiles)).hasMessageContaining("console.tiles must be like");
  }

  @Test
  void aCertificateIsMadeOnceAndServesAsAUsersOwn() {
    String made = Tls.of(withCertificate(""), data, HERE).fingerprint();

    assertThat(Tls.of(withCertificate(""), data, HERE).fingerprint()).isEqualTo(made);
    assertThat(
            Tls.of(withCertificate(data.resolve("console.pem").toString()), data, HERE)
                .fingerprint())
        .isEqualTo(made);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "some text",
        "-----BEGIN CERTIFICATE-----\nAAAA\n",
        "-----BEGIN CERTIFICATE-----\n!?\n-----END CERTIFICATE-----\n"
      })
  void aFileThatIsNoCertificateIsNamed(String text) throws IOException {
    Path file = Files.writeString(data.resolve("mine.pem"), text);

    assertThatThrownBy(() -> Tls.of(withCertificate(file.toString()), data, HERE))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("mine.pem");
  }

  private static Settings withTiles(String tiles) {
    return new Settings("127.0.0.1", 1, "", false, "", tiles, "");
  }

  private static Settings withCertificate(String file) {
    return new Settings("127.0.0.1", 1, "", true, file, "", "");
  }
}
