"""What a reviewer takes away: the report, and the events and train logs as spreadsheets."""
