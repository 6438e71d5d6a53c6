/** FollowMe's fuzzy controllers of heading and speed. */
@NullMarked
package dev.underway.controllers.fuzzy;

import org.jspecify.annotations.NullMarked;
