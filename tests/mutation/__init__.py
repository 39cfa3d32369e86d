"""Plants small bugs one at a time, and sees whether a test fails. See docs/mutation.md."""
