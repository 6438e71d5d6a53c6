/** Makes plugin projects from the distribution's templates. */
@NullMarked
package dev.underway.tools.cli.scaffold;

import org.jspecify.annotations.NullMarked;
