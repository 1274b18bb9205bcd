"""The colours of the results, the same in QGIS and in the report. Darker always means more."""

# Viridis from yellow to violet, which is even to the eye and safe for the colour-blind.
RAMP = (
    "#fde725",
    "#addc30",
    "#5ec962",
    "#28ae80",
    "#21918c",
    "#2c728e",
    "#3b528b",
    "#472d7b",
    "#440154",
)
# Seen once, twice, and three times or more.
SEEN = (RAMP[0], RAMP[3], RAMP[7])
UNSEEN = "#e0409a"
SITE = "#c4281c"
EXISTING = "#263238"
WATER = "#a9cfe8"
ALLOWED = "#0b4fc4"
# Links that are clear, that graze the Fresnel zone, and that are blocked.
LINKS = ("#0072b2", "#e69f00", UNSEEN)
# The classes of the demand: not covered, covered before too, gained, and lost.
CLASSES = ("#8a8f93", "#4f9a82", "#ffd21f", UNSEEN)
STATUS_COLOURS = {"proposed": SITE, "keep": "#1b7f3b", "existing": EXISTING, "refused": "#6d7478"}
# What one more site would add. No class of the demand has these hues.
GAINS = ("#b3d4f5", "#6aa6e8", "#2f6fd0", "#3a2fb0", "#6a0d9c")


# Requirements.
PASSES, FAILS = "#14306b", "#d0180c"
# A site on a mast that is rented, and the shapes that give a map its context.
RENTED, BUILDINGS, ROADS, ZONES, PRIVATE = "#6a1b9a", "#4d4038", "#8a4b08", "#222222", "#c2007a"
