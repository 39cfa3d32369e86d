"""The panels and exercises of the 64D instrument."""
