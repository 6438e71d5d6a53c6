package dev.underway.kernel.osgi;

import dev.underway.api.operations.Operations;
import dev.underway.kernel.catalog.Attribute;
import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds Configuration Admin into the vehicles' parameters. A configuration's PID is a plugin's or a
 * device's name, with {@code vehicle/} in front if it is for one vehicle only. A key that leaves a
 * configuration keeps its last value.
 */
@Component
public final class ConfigurationFeed implements ConfigurationListener {
  private static final Logger LOG = LoggerFactory.getLogger(ConfigurationFeed.class);

  private final ConfigurationAdmin admin;

  @Reference(policy = ReferencePolicy.DYNAMIC)
  private final List<Operations> vehicles = new CopyOnWriteArrayList<>();

  @Activate
  public ConfigurationFeed(@Reference ConfigurationAdmin admin) {
    this.admin = admin;
  }

  @Override
  public void configurationEvent(ConfigurationEvent event) {
    if (event.getType() == ConfigurationEvent.CM_UPDATED) {
      try {
        Dictionary<String, Object> properties =
            admin.getConfiguration(event.getPid(), null).getProperties();
        if (properties != null) {
          vehicles.forEach(vehicle -> offer(vehicle, event.getPid(), properties));
        }
      } catch (IOException unreadable) {
        LOG.warn("Configuration {} cannot be read: {}", event.getPid(), unreadable.toString());
      }
    }
  }

  private static void offer(Operations vehicle, String pid, Dictionary<String, Object> properties) {
    String own = vehicle.vehicle().name() + "/";
    String prefix = (pid.startsWith(own) ? pid.substring(own.length()) : pid) + ".";
    if (vehicle.parameters().stream().noneMatch(it -> it.key().startsWith(prefix))) {
      return;
    }
    Map<String, String> values = new HashMap<>();
    for (String key : Collections.list(properties.keys())) {
      // Keys with a dot, such as service.pid, are the framework's own.
      if (!key.contains(".")) {
        values.put(prefix + Attribute.userName(key), String.valueOf(properties.get(key)));
      }
    }
    var unused =
        vehicle
            .set(values)
            .exceptionally(
                refusal -> {
                  LOG.warn("Configuration {} is refused: {}", pid, refusal.getMessage());
                  return null;
                });
  }
}
