package dev.underway.drivers.serial.testkit;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts the objects and elements that an object holds. Unlike the heap's size, it is exact. */
final class Weight {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> waiting = new ArrayDeque<>();

  private Weight() {}

  static long of(Object root) {
    Weight weight = new Weight();
    weight.visit(root);
    long total = 0;
    while (!weight.waiting.isEmpty()) {
      total += 1 + weight.elements(weight.waiting.remove());
    }
    return total;
  }

  private void visit(@Nullable Object object) {
    if (object != null && seen.add(object)) {
      waiting.add(object);
    }
  }

  private long elements(Object object) {
    if (object instanceof CharSequence text) {
      return text.length();
    } else if (object instanceof ByteArrayOutputStream bytes) {
      return bytes.size();
    } else if (object instanceof Buffer buffer) {
      return buffer.capacity();
    } else if (object instanceof Collection<?> collection) {
      collection.forEach(this::visit);
      return collection.size();
    } else if (object instanceof Map<?, ?> map) {
      map.values().forEach(this::visit);
      return map.size();
    } else if (object instanceof Object[] array) {
      Arrays.stream(array).forEach(this::visit);
      return array.length;
    } else if (object.getClass().isArray()) {
      return Array.getLength(object);
    }
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      Arrays.stream(type.getDeclaredFields()).forEach(field -> follow(object, field));
    }
    return 0;
  }

  private void follow(Object object, Field field) {
    if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
      try {
        visit(field.get(object));
      } catch (IllegalAccessException e) {
        throw new LinkageError(field + " was made accessible", e);
      }
    }
  }
}
