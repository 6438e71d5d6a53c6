package dev.underway.estimators.gnsscompass;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Takes the last fix as the position, and the last compass reading as the heading. */
@Component
public final class GnssCompassPlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "gnss-compass", name = "GNSS and compass")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Move the fix from the antenna to the vehicle's centre. ALTAR did not, so it was the"
                + " antenna that followed the line.")
    boolean centre() default false;
  }

  @Override
  public Description describe() {
    return Description.of("gnss-compass", "The last fix and compass heading, as ALTAR used them.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.POSITION)
        .needsAnyOf(Kinds.HEADING);
  }

  @Override
  public Estimator create(Context context) {
    return new GnssCompass(context.vehicle().kinematics());
  }
}
