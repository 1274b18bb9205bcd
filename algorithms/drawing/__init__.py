"""How results look: colours, layer styles, figures and the report's page."""
