"""From a ticket or an order in the log to a slip out of the station's printer."""
