package dev.underway.tools.console.access;

import static dev.underway.keys.Role.OWNER;
import static dev.underway.keys.Role.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.tools.console.json.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
  private static final long SECOND = 1_000_000_000;

  @TempDir Path data;
  private long now = Long.MAX_VALUE - SECOND;

  @Test
  void linksOutlastARestartAndARevokedOneStaysOut() {
    Links links = new Links(data);
    Links.Link owner = links.launchers();
    Links.Link guest = links.add("guest", VIEWER);
    links.revoke("guest");

    Links again = new Links(data);
    assertThat(again.launchers()).isEqualTo(owner);
    assertThat(again.identify(owner.token())).contains(owner);
    assertThat(again.identify(guest.token())).isEmpty();
    assertThat(again.identify("")).isEmpty();
    assertThat(again.add("guest", VIEWER).token()).isNotEqualTo(guest.token());
    assertThatThrownBy(() -> again.add("guest", OWNER)).hasMessageContaining("already");
    assertThatThrownBy(() -> again.add("x 0\nowner y", VIEWER)).hasMessageContaining("a name has");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "owner me",
        "owner me 1234",
        "format 2",
        "boss me 0123456789abcdef0123456789abcdef"
      })
  void aDamagedFileOfLinksIsRefusedByItsLine(String line) throws IOException {
    Files.writeString(data.resolve("links"), "format 1\r\n" + line);

    assertThatThrownBy(() -> new Links(data)).hasMessageContaining("links:2");
  }

  @Test
  void aTicketIsForOnePathOnceAndSoonAndEndsWithItsLink() {
    Links links = new Links(data);
    Links.Link link = links.add("guest", VIEWER);
    Tickets tickets = new Tickets(() -> now);
    Gate gate = new Gate(links, tickets, () -> now);

    String ticket = tickets.issue(link, "/a");
    assertThat(gate.ticketHolder(ticket, "/a")).contains(link);
    assertThat(gate.ticketHolder(ticket, "/a")).isEmpty();
    assertThat(gate.ticketHolder(tickets.issue(link, "/a"), "/b")).isEmpty();

    String old = tickets.issue(link, "/a");
    now += 61 * SECOND;
    assertThat(gate.ticketHolder(old, "/a")).isEmpty();

    String orphan = tickets.issue(link, "/a");
    links.revoke("guest");
    assertThat(gate.ticketHolder(orphan, "/a")).isEmpty();
  }

  @Test
  void aThrottleAllowsABurstAndThenItsRateToEachCaller() {
    Throttle throttle = new Throttle(5, 2, () -> now);
    Supplier<Long> admitted =
        () -> IntStream.range(0, 50).filter(i -> throttle.admits("a")).count();

    assertThat(admitted.get()).isEqualTo(5);
    assertThat(throttle.admits("b")).isTrue();
    now += SECOND;
    assertThat(admitted.get()).isEqualTo(2);
    now += 100 * SECOND;
    assertThat(admitted.get()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1:80,", "[::1]:80, http://[::1]:80", "Rover.local, https://rover.local"})
  void itsOwnPagesAndScriptsPass(String host, String origin) {
    new Origins(List.of("rover.local")).check(host, Optional.ofNullable(origin));
  }

  @ParameterizedTest
  @CsvSource({
    "'',",
    "127.0.0.1.example.org:80,",
    "rover.local.example.org, http://rover.local.example.org",
    "127.0.0.1:80, http://127.0.0.1:81",
    "127.0.0.1:80, null"
  })
  void othersDoNot(String host, String origin) {
    assertThatThrownBy(
            () -> new Origins(List.of("rover.local")).check(host, Optional.ofNullable(origin)))
        .isInstanceOfSatisfying(Problem.class, it -> assertThat(it.status()).isEqualTo(403));
  }
}
