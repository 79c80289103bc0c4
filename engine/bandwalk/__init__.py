"""Walk a spectrum sharing case through an ITU-R methodology."""
