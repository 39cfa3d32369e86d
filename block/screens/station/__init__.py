"""The screens of a station: its control room, and its staff on the platform and the track."""
