package dev.underway.tools.console.api;

import dev.underway.tools.console.access.Links;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/**
 * A request from someone who has a link.
 *
 * @param path the decoded segments below {@code /api}
 * @param address where it comes from
 * @param isPrivate whether nobody on the network can have read it: it came by TLS, or on loopback
 */
public record Visit(
    Links.Link link,
    String method,
    List<String> path,
    Map<String, List<String>> query,
    InputStream body,
    String address,
    boolean isPrivate) {}
