package dev.underway.tests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.LocalShell;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.regex.Matcher;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** When the console opens, and how. */
class OpeningIT extends LauncherTest {
  @Test
  void theDemoPrintsItsLink() throws Exception {
    Matcher link = Served.link(underway.start("demo --data", folder.resolve("data")));
    HttpClient client = HttpClient.newHttpClient();

    Served.eventually(() -> get(client, link.group(1), link.group(2)).contains("altar"));
  }

  @Test
  @Tag("long")
  void jettyComesOnlyWhenAskedForAndCanServeTls() throws Exception {
    Path data = folder.resolve("data");
    Launcher.Started vehicle = underway.start("run field --loop --data", data);
    Served.eventually(() -> Files.readString(vehicle.err()).contains("Running"));

    String bundles = LocalShell.run(data, "lb -s");
    assertThat(bundles).contains("dev.underway.console").doesNotContain("jetty");
    assertThat(data.resolve("links")).doesNotExist();

    // It takes changes only once it has had a cycle.
    await()
        .atMost(Served.PATIENCE)
        .untilAsserted(() -> LocalShell.run(data, "set console.tls=true console.port=-1"));
    Matcher link = Served.link(vehicle);
    assertThat(link.group(1)).startsWith("https://127.0.0.1:");
    assertThat(get(trusting(data.resolve("console.pem")), link.group(1), link.group(2)))
        .contains("altar");
  }

  private static String get(HttpClient client, String base, String token) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + "/api/vehicles"))
            .header("Authorization", "Bearer " + token)
            .build();
    return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  private static HttpClient trusting(Path pem) throws Exception {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    try (InputStream file = Files.newInputStream(pem)) {
      store.setCertificateEntry(
          "console", CertificateFactory.getInstance("X.509").generateCertificate(file));
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return HttpClient.newBuilder().sslContext(context).build();
  }
}
