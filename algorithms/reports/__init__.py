"""The HTML report: its pages, maps and charts, and the sentences that state a result."""
