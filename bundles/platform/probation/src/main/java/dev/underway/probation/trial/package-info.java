/** The course of a trial: watch, change, judge, and keep or put back. */
@NullMarked
package dev.underway.probation.trial;

import org.jspecify.annotations.NullMarked;
