package dev.underway.recorder.protobuf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** As much of {@code descriptor.proto} as it takes to describe a message. */
final class Descriptors {
  private static final int OPTIONAL = 1;
  private static final int REPEATED = 3;

  record FileSet(List<SourceFile> files) {
    /** A field's number, or zero if there is no such field. */
    int tag(String message, String field) {
      return files.stream()
          .filter(file -> file.namespace().equals(namespace(message)))
          .flatMap(file -> file.messages().stream())
          .filter(it -> it.name().equals(shortName(message)))
          .flatMap(it -> it.fields().stream())
          .filter(it -> it.name().equals(field))
          .mapToInt(FieldType::number)
          .findFirst()
          .orElse(0);
    }
  }

  record SourceFile(
      String name,
      String namespace,
      List<String> imports,
      List<MessageType> messages,
      @Tag(12) String syntax) {}

  record MessageType(String name, List<FieldType> fields) {}

  record FieldType(
      String name,
      @Tag(3) int number,
      @Tag(4) int label,
      @Tag(5) int type,
      @Tag(6) String typeName) {}

  private Descriptors() {}

  /** A file for each package, after those that it imports. */
  static FileSet of(Message root) {
    Map<String, MessageType> messages = new LinkedHashMap<>();
    collect(root, messages);
    List<String> namespaces =
        messages.keySet().stream()
            .map(Descriptors::namespace)
            .distinct()
            .sorted((a, b) -> Boolean.compare(isRoot(a, root), isRoot(b, root)))
            .toList();
    List<SourceFile> files = new ArrayList<>();
    for (String namespace : namespaces) {
      List<MessageType> own =
          messages.entrySet().stream()
              .filter(it -> namespace(it.getKey()).equals(namespace))
              .map(Map.Entry::getValue)
              .toList();
      String name =
          isRoot(namespace, root) ? root.name() + ".proto" : "google/protobuf/timestamp.proto";
      List<String> imports = files.stream().map(SourceFile::name).toList();
      files.add(new SourceFile(name, namespace, imports, own, "proto3"));
    }
    return new FileSet(files);
  }

  private static void collect(Message message, Map<String, MessageType> messages) {
    List<FieldType> fields = new ArrayList<>();
    for (Field field : message.fields()) {
      String typeName = "";
      if (field.value() instanceof Message inner) {
        typeName = "." + inner.name();
        collect(inner, messages);
      }
      int label = field.isRepeated() ? REPEATED : OPTIONAL;
      fields.add(
          new FieldType(field.name(), field.tag(), label, field.value().declaredType(), typeName));
    }
    MessageType type = new MessageType(shortName(message.name()), fields);
    if (!messages.computeIfAbsent(message.name(), name -> type).equals(type)) {
      throw new IllegalArgumentException("two types are called " + message.name());
    }
  }

  private static boolean isRoot(String namespace, Message root) {
    return namespace.equals(namespace(root.name()));
  }

  private static String namespace(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  private static String shortName(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
