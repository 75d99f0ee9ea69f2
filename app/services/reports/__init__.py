"""Reports for any period, the event log, and the board as it was. They only read, and leave drills out."""
