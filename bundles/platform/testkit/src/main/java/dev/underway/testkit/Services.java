package dev.underway.testkit;

import dev.underway.api.plugin.Described;
import dev.underway.kernel.catalog.Kind;
import dev.underway.simulation.world.World;
import dev.underway.tools.cli.jobs.Folders;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * Stands in for the service registry during one run. It makes the class path's components on
 * demand, and gives them the services that they ask for.
 */
final class Services implements AutoCloseable {
  private final List<Object> offered = new ArrayList<>();
  private final Map<Descriptors.Component, Optional<Object>> made = new HashMap<>();
  private final Deque<Runnable> stops = new ArrayDeque<>();

  boolean isSimulating() {
    return offered.stream().anyMatch(World.class::isInstance);
  }

  void offer(Object service) {
    offered.add(service);
  }

  /** Those of a type. As in OSGi, a component that needs a missing service is left out. */
  <S> List<S> all(Class<S> type) {
    Stream<Object> components =
        Descriptors.COMPONENTS.stream()
            .filter(component -> component.services().contains(type.getName()))
            .flatMap(component -> instance(component).stream());
    return Stream.concat(components, offered.stream().filter(type::isInstance))
        .map(type::cast)
        .toList();
  }

  List<Described> plugins() {
    return Stream.of(Kind.values()).<Described>flatMap(it -> all(it.service()).stream()).toList();
  }

  /** As much of a framework as the runner uses: it finds the scenarios, and offers services. */
  BundleContext context(Path distribution) {
    return proxy(
        BundleContext.class,
        (self, method, arguments) -> {
          if (method.getName().equals("registerService")) {
            offer(arguments[1]);
            return proxy(ServiceRegistration.class, (registration, unregister, none) -> null);
          }
          if (method.getName().equals("getProperty")) {
            return arguments[0].equals(Folders.DISTRIBUTION) ? distribution.toString() : null;
          }
          throw new UnsupportedOperationException("a trial has no framework to " + method);
        });
  }

  /** Deactivates the components, each before those that it uses. */
  @Override
  public void close() {
    stops.forEach(Runnable::run);
  }

  private Optional<Object> instance(Descriptors.Component component) {
    // Empty while it is being made, which ends a circle of needs.
    if (made.putIfAbsent(component, Optional.empty()) == null) {
      made.put(component, make(component.implementation()).map(it -> wired(it, component)));
    }
    return made.getOrDefault(component, Optional.empty());
  }

  private Object wired(Object instance, Descriptors.Component component) {
    for (Method method : instance.getClass().getDeclaredMethods()) {
      if (component.binds().contains(method.getName()) && method.getParameterCount() == 1) {
        all(method.getParameterTypes()[0]).forEach(service -> call(method, instance, service));
      }
    }
    for (Method method : instance.getClass().getDeclaredMethods()) {
      if (component.stop().equals(method.getName()) && method.getParameterCount() == 0) {
        stops.push(() -> call(method, instance));
      }
    }
    return instance;
  }

  private static void call(Method method, Object instance, Object... arguments) {
    try {
      method.setAccessible(true);
      method.invoke(instance, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(method + " failed", e);
    }
  }

  private Optional<Object> make(String implementation) {
    try {
      Class<?> type = Class.forName(implementation, true, Descriptors.LOADER);
      for (Constructor<?> constructor : type.getConstructors()) {
        Object[] arguments =
            Stream.of(constructor.getParameterTypes())
                .flatMap(need -> all(need).stream().limit(1))
                .toArray();
        if (arguments.length == constructor.getParameterCount()) {
          return Optional.of(constructor.newInstance(arguments));
        }
      }
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(implementation + " could not be activated", e);
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
