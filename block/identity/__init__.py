"""Who and what may sign in: devices, PINs, tokens, and the record of changes to them."""
