"""Speaking to a station's printer. Nothing here knows Django, or what is on the paper."""

from urllib.parse import urlsplit

from block.printing.printers.base import Printer

SIMULATED = "escpos://demo-printer.invalid"
"""Stands for the demo's own printer, whose port differs at each start."""


def printer_at(address: str) -> Printer:
    # Imported late, so that a process which meets no such printer does not load its library.
    if urlsplit(address).scheme == "escpos":
        from block.printing.printers.escpos import EscposPrinter

        return EscposPrinter(address)
    from block.printing.printers.ipp import IppPrinter

    return IppPrinter(address)
