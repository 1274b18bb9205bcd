"""The colours of the results, the same in QGIS and in the report."""

# Seen once, twice, and three times or more. They darken in turn, so they also read in grey.
SEEN = ("#f7d54a", "#3fae8c", "#51419a")
UNSEEN = "#e0409a"
SITE = "#c4281c"
EXISTING = "#263238"
# Viridis, which is even to the eye and safe for the colour-blind.
RAMP = (
    "#440154",
    "#472d7b",
    "#3b528b",
    "#2c728e",
    "#21918c",
    "#28ae80",
    "#5ec962",
    "#addc30",
    "#fde725",
)
