"""Lines from delimited text and workbooks."""
