"""What hospitals say of themselves: flags, and diversion."""
