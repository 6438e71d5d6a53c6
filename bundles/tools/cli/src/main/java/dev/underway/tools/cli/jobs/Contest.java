package dev.underway.tools.cli.jobs;

/** The slot and the two arms of an experiment, as typed. */
public record Contest(String slot, String a, String b) {}
