package dev.underway.guard;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.kernel.Guard;
import dev.underway.kernel.VehicleSetup;
import org.osgi.service.component.annotations.Component;

/** Makes a guard for each vehicle. */
@Component
public final class GuardProvider implements Guard.Provider {
  @Override
  public Description describe() {
    return Description.of("guard", "Has the last word on every command.")
        .configuredBy(GuardConfig.class);
  }

  @Override
  public Guard create(Context context, VehicleSetup.Departure departure) {
    return new VehicleGuard(context, departure);
  }
}
