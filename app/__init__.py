"""RightDoor: gets each ambulance patient to the right hospital."""
