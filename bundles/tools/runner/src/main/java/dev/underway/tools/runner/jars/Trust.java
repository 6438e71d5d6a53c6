package dev.underway.tools.runner.jars;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.underway.api.RefusedException;
import dev.underway.keys.Key;
import dev.underway.keys.Keyring;
import dev.underway.keys.Role;
import dev.underway.keys.SignedJar;
import dev.underway.keys.SigningKey;
import dev.underway.tools.cli.jobs.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.osgi.framework.BundleContext;

/**
 * Who stands behind a recorded jar. A deployed jar has its signature. Any other gets a seal: a note
 * of its digest, signed by the user who ran it. Unlike a signed jar, a seal cannot be deployed.
 */
final class Trust {
  private final Path keyFile;
  private final Keyring keyring;

  Trust(BundleContext context) {
    keyFile = Path.of(context.getProperty(Folders.KEY));
    keyring = new Keyring(Path.of(context.getProperty(Folders.DATA)));
  }

  String seal(String digest) throws IOException {
    return new String(SignedJar.sign(note(digest), SigningKey.at(keyFile)), ISO_8859_1);
  }

  /**
   * Accepts the user's own key, and those that may deploy to the data folder.
   *
   * @throws RefusedException with the reason, for any other and for a jar that was changed
   */
  void require(byte[] jar, String seal) throws IOException {
    SignedJar signed = SignedJar.verify(seal.isEmpty() ? jar : seal.getBytes(ISO_8859_1));
    if (!seal.isEmpty() && !signed.digest().equals(Contents.digest(note(Contents.digest(jar))))) {
      throw new RefusedException("it was changed after it was recorded");
    }
    Key signer = signed.signer();
    if (keyring.entries().stream().anyMatch(it -> it.key().equals(signer))) {
      keyring.identify(signer).require(Role.DEVELOPER, "signing code");
    } else if (Files.notExists(keyFile) || !SigningKey.at(keyFile).publicKey().equals(signer)) {
      throw new RefusedException("its signer " + signer.fingerprint() + " is not trusted");
    }
  }

  /** A jar without the line that signs it, if it has one. */
  static byte[] unsigned(byte[] jar) {
    int start = SignedJar.isSigned(jar) ? new String(jar, ISO_8859_1).indexOf('\n') + 1 : 0;
    return Arrays.copyOfRange(jar, start, jar.length);
  }

  private static byte[] note(String digest) {
    return ("ran " + digest).getBytes(ISO_8859_1);
  }
}
