/** The {@code helmsman} controller, from chapter 5 of the ALTAR report (Aalborg, 2011). */
@NullMarked
package dev.underway.controllers.helmsman;

import org.jspecify.annotations.NullMarked;
