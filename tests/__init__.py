"""A regular package, since toleranceinterval installs one of this name, which would hide a bare folder."""
