/** What is installed, and the parameters that it takes. */
@NullMarked
package dev.underway.kernel.catalog;

import org.jspecify.annotations.NullMarked;
