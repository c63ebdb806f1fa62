"""Loads in time: the simulation, the design load cases and fatigue."""
