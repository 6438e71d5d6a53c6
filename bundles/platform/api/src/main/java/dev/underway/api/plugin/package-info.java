/**
 * Every interface that a plugin implements or is handed.
 *
 * <p>A plugin is a class with {@code @Component} that implements the {@code Plugin} interface of
 * its kind, such as {@link dev.underway.api.plugin.Controller.Plugin}. It describes itself, and
 * makes an instance for each vehicle and role. Instances get their time and their randomness from
 * the kernel, so that the same inputs give the same bits.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.api.plugin;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
