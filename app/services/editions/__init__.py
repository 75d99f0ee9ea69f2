"""Loading a new edition of a county's policy, trying it, and putting it in force."""
