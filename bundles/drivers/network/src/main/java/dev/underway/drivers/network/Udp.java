package dev.underway.drivers.network;

import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;

/**
 * Datagrams to one address, and that address's answers. A device that is not there yet just counts
 * as silent.
 */
record Udp(DatagramSocket socket) implements Transport.Connection {
  static Udp connect(InetSocketAddress address) throws IOException {
    DatagramSocket socket = new DatagramSocket();
    try {
      socket.connect(address);
      return new Udp(socket);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
    try {
      socket.receive(packet);
      return packet.getLength();
    } catch (PortUnreachableException notThere) {
      return 0;
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    try {
      socket.send(new DatagramPacket(bytes, bytes.length));
    } catch (PortUnreachableException notThere) {
      // Lost, as any datagram may be.
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
