"""What an attribute table calls each of our fields."""

from ...support.translation import tr


def aliases() -> dict[str, str]:
    return {
        "rank": tr("Rank"),
        "candidate": tr("Candidate"),
        "elevation": tr("Ground elevation (m)"),
        "gain_pct": tr("Adds (%)"),
        "cumul_pct": tr("Coverage so far (%)"),
        "unique_pct": tr("Only it sees (%)"),
        "seen_pct": tr("Sees (%)"),
        "seen_m2": tr("Area seen (m²)"),
        "redundant": tr("Redundant"),
        "moved_m": tr("Moved (m)"),
        "observ_hgt": tr("Observer height (m)"),
        "target_hgt": tr("Target height (m)"),
        "radius": tr("Range (m, 0 for no limit)"),
        "radius_in": tr("Minimum distance (m)"),
        "azim_1": tr("Azimuth from (°)"),
        "azim_2": tr("Azimuth to (°)"),
        "heading": tr("Heading (°)"),
        "angle_down": tr("Lowest vertical angle (°)"),
        "angle_up": tr("Highest vertical angle (°)"),
        "on_surface": tr("On the surface"),
        "cover_pct": tr("Seen at least once (%)"),
        "backup_pct": tr("Seen at least twice (%)"),
        "area_m2": tr("Area (m²)"),
        "weight": tr("Weight"),
        "weight_pct": tr("Share of the demand (%)"),
        "solution": tr("Solution"),
        "sites": tr("Sites"),
        "backup_wgt": tr("Weight of backup"),
        "status": tr("Status"),
        "gap_pct": tr("Optimality gap (%)"),
        "bound_pct": tr("Best possible (%)"),
        "dominated": tr("Dominated"),
    }
