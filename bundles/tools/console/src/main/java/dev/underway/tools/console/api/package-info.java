/** The routes of the HTTP API. openapi.yaml describes them. */
@NullMarked
package dev.underway.tools.console.api;

import org.jspecify.annotations.NullMarked;
