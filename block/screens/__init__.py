"""The pages that people work on. They show what the rules allow, and decide nothing."""
