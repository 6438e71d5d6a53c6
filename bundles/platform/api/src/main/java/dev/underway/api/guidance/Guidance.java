package dev.underway.api.guidance;

/** A behavior's answer in one cycle. */
public record Guidance(Reference reference, Progress progress) {}
