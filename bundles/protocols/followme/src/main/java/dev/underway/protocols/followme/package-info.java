/** FollowMe's gateway, which passes the cars' packets to a PC. */
@NullMarked
package dev.underway.protocols.followme;

import org.jspecify.annotations.NullMarked;
