/** Gets a verified jar into Felix and out again, without disturbing any other bundle. */
@NullMarked
package dev.underway.deploy.install;

import org.jspecify.annotations.NullMarked;
