/** JSON as plain maps and lists. */
@NullMarked
package dev.underway.tools.console.json;

import org.jspecify.annotations.NullMarked;
