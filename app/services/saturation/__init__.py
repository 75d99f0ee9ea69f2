"""System saturation: hospitals' surge levels, and what the county does about them."""
