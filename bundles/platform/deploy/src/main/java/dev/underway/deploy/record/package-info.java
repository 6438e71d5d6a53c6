/** The record of what is deployed, as the data folder keeps it. */
@NullMarked
package dev.underway.deploy.record;

import org.jspecify.annotations.NullMarked;
