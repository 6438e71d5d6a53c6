package dev.underway.tools.shell.commands;

import static dev.underway.tools.shell.commands.Command.Group.BUNDLES;

import dev.underway.api.RefusedException;
import dev.underway.tools.cli.link.Bundles;
import dev.underway.tools.cli.link.Link;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * Felix's commands for a bundle's life. Felix's own print a failure and then succeed, which a
 * script cannot tell from success; these refuse. They also take a bundle by its short name.
 */
final class BundleCommands {
  private static final String OWN = "dev.underway.";

  /** Felix's options. Its store is only a cache here, so all changes are transient anyway. */
  private static final List<String> TRANSIENT = List.of("-t", "--transient");

  private final BundleContext context;

  BundleCommands(BundleContext context) {
    this.context = context;
  }

  List<Command> commands() {
    return List.of(
        new Command(
            BUNDLES,
            "install JAR...",
            "installs bundles, until the run ends",
            this::install,
            call -> Stream.of(Link.ANY_FILE)),
        new Command(
            BUNDLES,
            "start BUNDLE...",
            "starts bundles; a jar is installed first",
            this::start,
            call -> Stream.concat(names(), Stream.of(Link.ANY_FILE))),
        new Command(
            BUNDLES,
            "update BUNDLE [JAR]",
            "replaces a bundle, by default from where it came",
            this::update,
            call -> call.arguments().isEmpty() ? names() : Stream.of(Link.ANY_FILE)),
        new Command(
            BUNDLES,
            "uninstall BUNDLE...",
            "removes bundles",
            call -> changeEach(call, "uninstall", Bundle::uninstall),
            call -> names()));
  }

  Command stop() {
    return new Command(
        BUNDLES,
        "stop BUNDLE...",
        "stops bundles",
        call -> changeEach(call, "stop", Bundle::stop),
        call -> names());
  }

  /** Whether a word is a number, an option, or a bundle's name. */
  boolean isMeant(String word) {
    return word.matches("\\d+|-.*") || !called(word).isEmpty();
  }

  private void install(Invocation call) throws IOException {
    for (String jar : call.arguments()) {
      install(call, jar);
    }
  }

  private Bundle install(Invocation call, String typed) throws IOException {
    Path jar = jar(call, typed);
    String location = jar.toRealPath().toUri().toString();
    Bundle earlier = context.getBundle(location);
    if (earlier != null) {
      call.print(
          typed + " is installed already; 'update " + earlier.getBundleId() + "' rereads it");
    }
    try (InputStream bytes = Files.newInputStream(jar)) {
      Bundle bundle = context.installBundle(location, bytes);
      call.print("Bundle ID: " + bundle.getBundleId());
      return bundle;
    } catch (BundleException e) {
      throw new RefusedException("cannot install " + typed + ": " + Bundles.explain(e), e);
    }
  }

  private void start(Invocation call) throws IOException {
    List<Bundle> bundles = new ArrayList<>();
    for (String word : operands(call)) {
      boolean isJar = word.endsWith(".jar") || word.startsWith("file:");
      bundles.add(isJar ? install(call, word) : named(word));
    }
    for (Bundle bundle : bundles) {
      change(bundle, "start", Bundle::start);
    }
  }

  private void update(Invocation call) throws IOException {
    Bundle bundle = named(call.argument(0));
    String source = call.arguments().size() > 1 ? call.argument(1) : bundle.getLocation();
    try (InputStream bytes = Files.newInputStream(jar(call, source))) {
      change(bundle, "update", it -> it.update(bytes));
    }
  }

  private void changeEach(Invocation call, String verb, Change change) {
    // All are looked up first, so that a slip of the finger changes nothing.
    for (Bundle bundle : operands(call).stream().map(this::named).toList()) {
      change(bundle, verb, change);
    }
  }

  private static void change(Bundle bundle, String verb, Change change) {
    try {
      change.apply(bundle);
    } catch (BundleException e) {
      throw new RefusedException(
          "cannot " + verb + " " + bundle.getSymbolicName() + ": " + Bundles.explain(e), e);
    }
  }

  private static List<String> operands(Invocation call) {
    return call.arguments().stream().filter(word -> !TRANSIENT.contains(word)).toList();
  }

  /** The bundle in a path or a file URL. */
  private static Path jar(Invocation call, String typed) {
    String text = typed.replaceFirst("^reference:", "");
    Path jar = call.path(text.startsWith("file:") ? pathOf(text) : text);
    Optional<String> flaw = Bundles.flaw(jar);
    if (flaw.isPresent()) {
      throw new RefusedException(flaw.get());
    }
    return jar;
  }

  private static String pathOf(String fileUrl) {
    URI uri = URI.create(fileUrl.replace(" ", "%20"));
    return uri.isOpaque() ? uri.getSchemeSpecificPart() : uri.getPath();
  }

  /** Finds a bundle by its number or by its name, with or without Underway's prefix. */
  private Bundle named(String name) {
    List<Bundle> found = called(name);
    if (found.isEmpty()) {
      throw name.matches("\\d+")
          ? new RefusedException("no bundle has the number " + name + "; 'lb' lists them")
          : RefusedException.unknown("bundle", name, names().toList());
    }
    if (found.size() > 1) {
      throw new RefusedException(
          "several bundles are called " + name + "; give the number of one: " + found);
    }
    return found.get(0);
  }

  private List<Bundle> called(String name) {
    return Stream.of(context.getBundles())
        .filter(
            bundle ->
                name.equals(Long.toString(bundle.getBundleId()))
                    || name.equals(bundle.getSymbolicName())
                    || name.equals(bundle.getSymbolicName() + "/" + bundle.getVersion())
                    || (OWN + name).equals(bundle.getSymbolicName()))
        .toList();
  }

  private Stream<String> names() {
    return Stream.of(context.getBundles())
        .map(bundle -> String.valueOf(bundle.getSymbolicName()))
        .map(name -> name.startsWith(OWN) ? name.substring(OWN.length()) : name);
  }

  private interface Change {
    void apply(Bundle bundle) throws BundleException;
  }
}
