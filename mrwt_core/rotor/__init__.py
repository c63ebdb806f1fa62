"""One rotor: its blade, its aerodynamics and its steady operation."""
