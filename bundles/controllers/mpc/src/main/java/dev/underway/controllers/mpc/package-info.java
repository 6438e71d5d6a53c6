/**
 * The {@code mpc} controller. Each cycle, a {@code Pilot} predicts where the commands in its {@code
 * Backlog} will take the vehicle, and has the {@code Optimiser} improve its {@code Plan} from
 * there: a {@code Cost} and a {@code Model}'s limits become a {@code QuadraticProgram}.
 */
@NullMarked
package dev.underway.controllers.mpc;

import org.jspecify.annotations.NullMarked;
