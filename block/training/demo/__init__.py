"""The demo's pages, and the incidents that it comes with."""
