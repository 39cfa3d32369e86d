"""Each printed form, as pages for `tickets.pdf`. Nothing here knows of requests or of who asks."""
