/** Who may come in, from where, and how often. */
@NullMarked
package dev.underway.tools.console.access;

import org.jspecify.annotations.NullMarked;
