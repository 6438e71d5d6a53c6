package dev.underway.testkit;

import dev.underway.kernel.catalog.Attribute;
import dev.underway.kernel.catalog.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** What bnd wrote into the jars on the class path: their components, and parameters' ranges. */
final class Descriptors {
  /** A class with {@code @Component}, its service's interfaces, and its methods by name. */
  record Component(String implementation, List<String> services, List<String> binds, String stop) {}

  static final ClassLoader LOADER = Descriptors.class.getClassLoader();

  /** By name, since the order of a class path with wildcards is not defined. */
  static final List<Component> COMPONENTS = components();

  private static final Map<Class<?>, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private Descriptors() {}

  /** A type that bnd has not seen yet has no ranges. */
  static Schema schema(Class<? extends Annotation> type) {
    return SCHEMAS.computeIfAbsent(type, unused -> readSchema(type));
  }

  private static Schema readSchema(Class<? extends Annotation> type) {
    Map<String, Attribute.Notes> notes = new HashMap<>();
    URL file = LOADER.getResource("OSGI-INF/metatype/" + type.getName() + ".xml");
    if (file != null) {
      elements(parse(file), "AD").forEach(it -> notes.put(it.getAttribute("id"), notesOf(it)));
    }
    return new Schema(
        type, element -> notes.getOrDefault(element.replace('_', '.'), Attribute.Notes.NONE));
  }

  private static Attribute.Notes notesOf(Element attribute) {
    String min = attribute.getAttribute("min");
    String max = attribute.getAttribute("max");
    return new Attribute.Notes(
        attribute.getAttribute("description"),
        min.isBlank() ? Double.NEGATIVE_INFINITY : Double.parseDouble(min),
        max.isBlank() ? Double.POSITIVE_INFINITY : Double.parseDouble(max));
  }

  private static List<Component> components() {
    return LOADER
        .resources("META-INF/MANIFEST.MF")
        .flatMap(Descriptors::componentFiles)
        .distinct()
        .sorted()
        .flatMap(file -> Stream.ofNullable(LOADER.getResource(file)))
        .map(Descriptors::parse)
        .map(Descriptors::componentOf)
        .toList();
  }

  private static Component componentOf(Document document) {
    return new Component(
        values(document, "implementation", "class").get(0),
        values(document, "provide", "interface"),
        values(document, "reference", "bind"),
        document.getDocumentElement().getAttribute("deactivate"));
  }

  private static List<String> values(Document document, String element, String attribute) {
    return elements(document, element).map(it -> it.getAttribute(attribute)).toList();
  }

  private static Stream<String> componentFiles(URL manifest) {
    try (InputStream bytes = manifest.openStream()) {
      String header = new Manifest(bytes).getMainAttributes().getValue("Service-Component");
      return header == null ? Stream.empty() : Stream.of(header.split(",")).map(String::strip);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + manifest, e);
    }
  }

  private static Document parse(URL file) {
    try (InputStream bytes = file.openStream()) {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(bytes);
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("cannot read " + file, e);
    }
  }

  private static Stream<Element> elements(Document document, String name) {
    NodeList nodes = document.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }
}
