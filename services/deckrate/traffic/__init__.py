"""From influence surfaces and a vehicle to envelopes."""
