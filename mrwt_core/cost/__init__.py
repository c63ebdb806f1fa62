"""Mass, cost and the cost of energy."""
