package dev.underway.keys;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyringTest {
  @TempDir Path folder;
  private Keyring keyring;
  private Key key;

  @BeforeEach
  void makeKey() throws IOException {
    keyring = new Keyring(folder);
    key = SigningKey.at(folder.resolve("key")).publicKey();
  }

  @Test
  void aKeyIsMadeOnceAndIsPrivate() throws IOException {
    assertThat(SigningKey.at(folder.resolve("key")).publicKey()).isEqualTo(key);
    assertThat(Files.getPosixFilePermissions(folder.resolve("key")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aKeyIsUnknownThenTrustedThenRevoked() throws IOException {
    assertThatThrownBy(() -> keyring.identify(key)).hasMessageContaining("not trusted");
    keyring.trust("åsa", Role.VIEWER, key);
    keyring.trust("åsa", Role.DEVELOPER, key);
    assertThat(new Keyring(folder).identify(key)).isEqualTo(new User("åsa", Role.DEVELOPER));
    keyring.revoke("åsa");
    assertThatThrownBy(() -> keyring.identify(key)).hasMessage("the key of åsa is revoked");
  }

  @Test
  void aNameIsOneWordAndMeansOneKey() throws IOException {
    keyring.trust("ann", Role.VIEWER, key);
    Key other = SigningKey.at(folder.resolve("other")).publicKey();
    assertThatThrownBy(() -> keyring.trust("ann", Role.OWNER, other))
        .hasMessageContaining("another key");
    assertThatThrownBy(() -> keyring.trust("a\nowner b", Role.OWNER, other))
        .hasMessageContaining("name");
    assertThat(keyring.entries()).hasSize(1);
  }

  @Test
  void readsAFileAsAnEditorOnWindowsSavesIt() throws IOException {
    Files.writeString(
        folder.resolve("keys"),
        "format 1\r\n\r\n Viewer\tann  " + key + " ann@laptop \r\n",
        UTF_16);
    assertThat(keyring.identify(key)).isEqualTo(new User("ann", Role.VIEWER));
  }

  @Test
  void aRevocationOutweighsAnotherLineForTheSameKey() throws IOException {
    Files.writeString(folder.resolve("keys"), "owner ann %s\nrevoked old %s\n".formatted(key, key));
    assertThatThrownBy(() -> keyring.identify(key)).hasMessageContaining("revoked");
  }

  @ParameterizedTest
  @CsvSource({
    "format 2, reads format 1",
    "admin bo KEY, unknown role",
    "owner bo, expected a role",
    "owner bo ssh-ed25519 AAAAC3Nz, not a whole public key"
  })
  void aDamagedFileLetsNobodyIn(String line, String cause) throws IOException {
    Files.writeString(
        folder.resolve("keys"),
        "owner ann %s\n%s\n".formatted(key, line.replace("KEY", key.toString())));
    assertThatThrownBy(() -> keyring.identify(key)).hasMessageContainingAll("2", cause);
  }
}
