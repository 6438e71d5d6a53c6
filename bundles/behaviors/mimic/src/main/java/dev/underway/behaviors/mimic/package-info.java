/** FollowMe's follower, which copies a leader's heading and speed. */
@NullMarked
package dev.underway.behaviors.mimic;

import org.jspecify.annotations.NullMarked;
