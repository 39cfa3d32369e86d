"""The printed books: the train log, the order register and route sheets."""
