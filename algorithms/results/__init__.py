"""What each family of algorithms hands back: its layers, numbers, plan and report."""
