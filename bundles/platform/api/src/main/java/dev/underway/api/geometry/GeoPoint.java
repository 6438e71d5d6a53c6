package dev.underway.api.geometry;

/** A place on the WGS 84 ellipsoid, in degrees north and east. */
public record GeoPoint(double latitude, double longitude) {
  public GeoPoint {
    if (!(Math.abs(latitude) <= 90)) {
      throw new IllegalArgumentException("latitude " + latitude + " is not within ±90°");
    }
    if (!(Math.abs(longitude) <= 180)) {
      throw new IllegalArgumentException("longitude " + longitude + " is not within ±180°");
    }
  }
}
