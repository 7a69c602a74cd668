"""The records that a question judges: lots, measurements, subgroups and units."""
