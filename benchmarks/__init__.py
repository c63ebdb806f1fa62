"""Speed against independent tools, side by side in one run: `python -m benchmarks [NAME...]`."""
