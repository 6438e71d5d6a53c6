/** The ways in which a change can prove bad. Each reads cycle records, and nothing else. */
@NullMarked
package dev.underway.probation.checks;

import org.jspecify.annotations.NullMarked;
