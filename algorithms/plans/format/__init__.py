"""The format of a plan, which `schema.py` spells out. Any reader of points may meet one."""
