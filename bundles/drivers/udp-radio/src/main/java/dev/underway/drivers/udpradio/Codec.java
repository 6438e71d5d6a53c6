package dev.underway.drivers.udpradio;

import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.math.radio.Packet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * A packet as one datagram, signed if the vehicles share a secret. docs/radio.md has the format.
 */
final class Codec {
  /** "UWR" and the format's version. */
  private static final int MAGIC = 0x55575201;

  private static final String HMAC = "HmacSHA256";
  private static final int SIGNATURE_BYTES = 32;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_-]{1,128}");

  private final byte[] secret;

  /** With an empty secret, nothing is signed. */
  Codec(String secret) {
    this.secret = secret.getBytes(StandardCharsets.UTF_8);
  }

  byte[] encode(Packet packet) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    Message message = packet.message();
    out.writeInt(MAGIC);
    out.writeUTF(packet.sender());
    out.writeDouble(packet.sent());
    out.writeUTF(message.kind());
    out.writeUTF(message.to());
    out.writeByte(message.values().size());
    for (double value : message.values().toArray()) {
      out.writeDouble(value);
    }
    out.write(signature(bytes.toByteArray()));
    return bytes.toByteArray();
  }

  /**
   * Reads a datagram.
   *
   * @throws IOException if it is not one of ours, with the reason as a phrase
   */
  Packet decode(byte[] datagram) throws IOException {
    int length = Math.max(0, datagram.length - (secret.length == 0 ? 0 : SIGNATURE_BYTES));
    byte[] body = Arrays.copyOf(datagram, length);
    if (!MessageDigest.isEqual(
        signature(body), Arrays.copyOfRange(datagram, length, datagram.length))) {
      throw new IOException("is not signed with this radio's secret");
    }
    try {
      return read(new DataInputStream(new ByteArrayInputStream(body)));
    } catch (EOFException | UTFDataFormatException | IllegalArgumentException broken) {
      throw new IOException("is malformed", broken);
    }
  }

  private static Packet read(DataInputStream in) throws IOException {
    if (in.readInt() != MAGIC) {
      throw new IOException("is of another program, or of another version");
    }
    String sender = in.readUTF();
    double sent = in.readDouble();
    String kind = in.readUTF();
    String to = in.readUTF();
    double[] values = new double[in.readUnsignedByte()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    if (in.available() > 0) {
      throw new IOException("is signed, or too long, and this radio has no secret for it");
    }
    if (!NAME.matcher(sender).matches()) {
      throw new IOException("names no vehicle");
    }
    return new Packet(sender, sent, new Message(kind, to, Numbers.of(values)));
  }

  private byte[] signature(byte[] body) {
    if (secret.length == 0) {
      return new byte[0];
    }
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(secret, HMAC));
      return mac.doFinal(body);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + HMAC, e);
    }
  }
}
