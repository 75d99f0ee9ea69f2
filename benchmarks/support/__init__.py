"""What the server benchmarks share: baselines, clients and made-up data."""
