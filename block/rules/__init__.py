"""The rules of telephone block, as pure Python: no Django, no clock, no I/O.

`decide.decide` turns a command into events or a refusal. `apply.apply` folds an event into the
picture. Nothing else changes a picture.
"""
