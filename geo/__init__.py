"""Distance, county boundaries, places and road travel times."""
