"""Questions that take more than one pass through the chain."""
