package dev.underway.drivers.serial;

/**
 * A port that the machine has.
 *
 * @param usb {@code usb:VID:PID[:SERIAL]}, which finds it whatever its path; empty if not on USB
 * @param problem why it cannot be opened; empty if nothing is known against it
 */
public record PortInfo(String path, String usb, String description, String problem) {}
