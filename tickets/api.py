"""The ticket as a PDF."""

from ninja import Router

router = Router(tags=["tickets"])
