package org.example.bearing;

/** One row of the camera's log: a time in s, a landmark's name, and its angle in rad. */
record Sighting(double time, String landmark, double angle) {}
