"""Central routing: an ambulance asks, the desk assigns, the crew confirms."""
