package dev.sluice.runner.parking;

import dev.sluice.runner.journal.Parked;

/** A casualty, and what it is to be in the parking. */
record Placed(Casualty casualty, Parked parked) {}
