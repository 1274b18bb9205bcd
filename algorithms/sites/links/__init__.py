"""The links among a set of masts, their budgets and the network that they form."""
