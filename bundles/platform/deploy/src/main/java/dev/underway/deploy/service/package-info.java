/** Applies changes to running vehicles, saves them, and restores them at the next start. */
@NullMarked
package dev.underway.deploy.service;

import org.jspecify.annotations.NullMarked;
