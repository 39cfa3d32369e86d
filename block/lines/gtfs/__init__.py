"""Lines from GTFS feeds."""
