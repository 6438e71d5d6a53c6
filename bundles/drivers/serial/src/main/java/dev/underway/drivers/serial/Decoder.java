package dev.underway.drivers.serial;

import dev.underway.api.RefusedException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that shows a driver's captured bytes as a table, for {@code underway decode}. */
@ConsumerType
public interface Decoder {
  /** The name of the driver. */
  String driver();

  List<String> columns();

  /** A new codec that gives a cell for each column. The caller quotes them. */
  Codec<List<String>> rows();

  /**
   * The same, for a driver whose parameters decide how bytes are read.
   *
   * @throws RefusedException if a parameter is unknown or not valid
   */
  default Codec<List<String>> rows(Map<String, String> parameters) {
    if (!parameters.isEmpty()) {
      throw new RefusedException("decoding " + driver() + " takes no parameters");
    }
    return rows();
  }

  /** A number as a cell, to at most so many decimals. It is empty if the number is not finite. */
  static String cell(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }
}
