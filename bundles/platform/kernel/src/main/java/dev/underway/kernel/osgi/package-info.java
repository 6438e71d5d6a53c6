/** Connects the kernel to the framework: services in, services out. */
@NullMarked
package dev.underway.kernel.osgi;

import org.jspecify.annotations.NullMarked;
