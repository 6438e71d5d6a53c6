package dev.underway.protocols.followme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.drivers.serial.Transport;
import dev.underway.math.radio.MovementPacket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GatewayTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final byte[] FRAME = Frames.of(List.of(MovementPacket.numbered(5, true)));

  @Test
  void aFrameIsStartTypeLengthPacketAndStop() {
    assertThat(HexFormat.of().formatHex(FRAME))
        .isEqualTo("020120" + "0580" + "00".repeat(30) + "03");
  }

  @Test
  void aClientHearsAndThePortIsFreedOnClosing() throws IOException {
    TcpOutlet outlet = TcpOutlet.listen(new InetSocketAddress(LOOPBACK, 0));
    InetSocketAddress address = new InetSocketAddress(LOOPBACK, outlet.port());
    try (Socket client = new Socket(LOOPBACK, outlet.port())) {
      while (client.getInputStream().available() == 0) {
        outlet.send(FRAME);
      }
      assertThat(client.getInputStream().readNBytes(FRAME.length)).isEqualTo(FRAME);
      assertThatThrownBy(() -> TcpOutlet.listen(address))
          .hasMessageStartingWith("cannot listen on");
    } finally {
      outlet.close();
    }
    TcpOutlet.listen(address).close();
  }

  @Test
  void aClientThatDoesNotReadIsDroppedAndHoldsNothingUp() throws IOException {
    TcpOutlet outlet = TcpOutlet.listen(new InetSocketAddress(LOOPBACK, 0));
    try (Socket client = new Socket(LOOPBACK, outlet.port())) {
      byte[] flood = new byte[1 << 20];
      for (int i = 0; i < 100; i++) {
        outlet.send(flood);
      }
      assertThat(client.getInputStream().readAllBytes().length).isLessThan(100 << 20);
    } finally {
      outlet.close();
    }
  }

  @Test
  void aSerialPortThatIsLostIsOpenedAgain() throws InterruptedException {
    Cable cable = new Cable();
    SerialOutlet outlet = SerialOutlet.open(cable, "cable", 9600);
    cable.pulled.set(true);
    outlet.send(FRAME);
    cable.opened.acquire(2);
    outlet.send(FRAME);
    assertThat(cable.written.take()).isEqualTo(FRAME);
    outlet.close();
  }

  private static final class Cable implements Transport, Transport.Connection {
    final Semaphore opened = new Semaphore(0);
    final AtomicBoolean pulled = new AtomicBoolean();
    final BlockingQueue<byte[]> written = new LinkedBlockingQueue<>();

    @Override
    public boolean serves(String port) {
      return true;
    }

    @Override
    public Connection open(String port, int baud) {
      opened.release();
      return this;
    }

    @Override
    public int read(byte[] buffer) {
      return 0;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      if (pulled.getAndSet(false)) {
        throw new IOException("pulled");
      }
      written.add(bytes);
    }

    @Override
    public void close() {}
  }
}
