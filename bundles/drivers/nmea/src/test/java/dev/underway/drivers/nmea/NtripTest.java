package dev.underway.drivers.nmea;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Driver;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a mock caster on loopback. */
class NtripTest {
  private final DriverBench bench = new DriverBench();
  private final FakeContext gnss = bench.context(FakeContext.device("gnss", "gnss"));
  private final StringBuilder forwarded = new StringBuilder();
  private ServerSocket caster;
  private Driver driver = new Driver() {};
  private BufferedReader fromClient;

  @BeforeEach
  void listen(@TempDir Path folder) throws IOException {
    caster = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    caster.setSoTimeout(20_000);
    gnss.set("corrections", "ntrip://rover@farm@127.0.0.1:" + caster.getLocalPort() + "/BASE")
        .set(
            "passwordFile", Files.writeString(folder.resolve("password"), "s3cret\r\n").toString());
  }

  @AfterEach
  void close() throws IOException {
    driver.close();
    caster.close();
  }

  @Test
  void unwrapsVersion2sChunksAndUploadsThePosition() throws IOException {
    driver = new Nmea(bench).create(gnss);
    try (Socket client = accept()) {
      assertThat(request())
          .startsWith("GET /BASE HTTP/1.1")
          .contains("Ntrip-Version: Ntrip/2.0", "Authorization: Basic cm92ZXJAZmFybTpzM2NyZXQ=");
      say(
          client,
          "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\n\u00d3\r\n\r\nA;x\r\n0123456789\r\n");
      awaitForwarded("\u00d3\r\n0123456789");
      bench.receive(Samples.gga("120000.00", 5));
      bench.advance(0.1);
      assertThat(Samples.rows(fromClient.readLine()).get(0))
          .startsWith("12:00:00.00", "57.0147", "9.9866", "5", "12", "0.8", "10");
    }
  }

  @Test
  void speaksVersion1AndConnectsAgain() throws IOException {
    driver = new Nmea(bench).create(gnss.set("ntripVersion", 1));
    for (String data : List.of("one", "two")) {
      try (Socket client = accept()) {
        assertThat(request())
            .startsWith("GET /BASE HTTP/1.0")
            .noneMatch(it -> it.startsWith("Ntrip-"));
        say(client, "ICY 200 OK\r\n" + data);
        awaitForwarded(data);
      }
    }
  }

  @Test
  void reportsARefusalWithoutThePassword() throws IOException {
    driver = new Nmea(bench).create(gnss.set("timeout", 0.0));
    try (Socket client = accept()) {
      assertThat(request()).isNotEmpty();
      say(client, "HTTP/1.1 401 rover@farm:s3cret\r\n\r\n");
      bench.receive(Samples.gga("120000.00", 1));
      await()
          .pollInSameThread()
          .untilAsserted(
              () -> {
                bench.advance(0.05);
                assertThat(gnss.health().reason()).endsWith("it refuses the user or the password");
              });
      assertThat(gnss.health().reason()).doesNotContain("s3cret");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SOURCETABLE 200 OK\r\n",
        "HTTP/1.1 404 Not Found\r\n",
        "HTTP/1.1 200 OK\r\nContent-Type: gnss/sourcetable\r\n\r\n"
      })
  void neverTakesASourceTableForCorrections(String answer) {
    assertThatThrownBy(() -> NtripReply.read(new ByteArrayInputStream(answer.getBytes(ISO_8859_1))))
        .hasMessage("it has no such mount point");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ntrip://me:s3cret@127.0.0.1/BASE",
        "ntrip://me:s3cret@127.0.0.1",
        "http://me:s3cret@127.0.0.1/BASE",
        "me:s3cret@127.0.0.1/BASE"
      })
  void refusesAPasswordInTheAddressWithoutRepeatingIt(String url) {
    assertThatThrownBy(() -> new Nmea(bench).create(gnss.set("corrections", url)))
        .isInstanceOf(RefusedException.class)
        .hasMessageNotContaining("s3cret");
  }

  private Socket accept() throws IOException {
    Socket client = caster.accept();
    client.setSoTimeout(20_000);
    fromClient = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
    return client;
  }

  private List<String> request() {
    return fromClient.lines().takeWhile(line -> !line.isEmpty()).toList();
  }

  private static void say(Socket client, String text) throws IOException {
    client.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  private void awaitForwarded(String expected) {
    await()
        .untilAsserted(() -> assertThat(forwarded.append(bench.takeText())).hasToString(expected));
    forwarded.setLength(0);
  }
}
