"""As few masts as can be found that join some points into one network."""
