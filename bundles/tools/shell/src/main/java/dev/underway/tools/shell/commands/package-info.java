/** Underway's shell commands. They know nothing of how their caller is connected. */
@NullMarked
package dev.underway.tools.shell.commands;

import org.jspecify.annotations.NullMarked;
