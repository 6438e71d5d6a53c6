package dev.underway.deploy;

import java.time.Instant;

/** An entry of the history. */
public record Change(Instant time, String who, String what) {}
