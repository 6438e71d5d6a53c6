package dev.underway.kernel.cycle;

import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import java.util.Optional;

/** What a slot is asked in one cycle: the frame, and the answers of the slots before it. */
record Question(Frame frame, Optional<Estimate> estimate, Reference reference) {}
