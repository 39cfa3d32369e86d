"""The reviewer's pages. They read a `Case`, so each works for a bundle as for the log."""
