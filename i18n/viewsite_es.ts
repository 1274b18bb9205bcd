<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated; not reviewed by a native speaker. -->
<TS version="2.1" language="es">
<context>
    <name></name>
    <message>
        <source>Add buildings to a DEM</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Raises footprints onto a DEM, with flat roofs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each roof lies its height above the median ground of its footprint. Use the result as the tree and building tops of the other algorithms. It keeps the DEM&apos;s elevation unit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>buildings, footprints, DSM, surface, extrude, roof, city</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Buildings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Footprints, as polygons.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Height field (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each building&apos;s height above the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Default height (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For buildings with no height of their own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Surface</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The DEM with the buildings on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Buildings raised: {count}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Visibility</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Siting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Preparation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancelled. Nothing was written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The machine ran out of memory. Close other programs, or clip the DEM.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Candidate sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Makes a layer of promising places to choose sites from.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edit the layer, or add costs to it, and give it to a siting algorithm as its candidates. All methods keep to the allowed area and the steepest slope.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>candidates, peaks, grid, random, roof, corners, sample</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Method</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most visible cell of each block suits most terrain. Roofs need the buildings.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Visibility peaks</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Terrain peaks</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Regular grid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Random</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Most visible in each block</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Roof edges and corners</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Most candidates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There may be fewer, if the spacing leaves no room.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spacing (m, 0 for automatic)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The side of a block, the radius that a peak tops, or the least distance between candidates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Footprints, for candidates on roofs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Candidates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points at cell centres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Candidates: {count}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accounts for who covers what, for any set of observers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It gives the totals, each observer&apos;s share, the overlap, each zone&apos;s coverage and the gaps, as layers and as one HTML file. A siting result goes straight in and gives the same figures.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>coverage, report, audit, overlap, redundant, gaps, zones, blind spots, viewshed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zones</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Polygons that each get their own coverage figures.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zone name field</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What the report calls each zone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observers with coverage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zone coverage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The zones, with the share of their demand that is seen.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gaps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The unseen demand as polygons, heaviest first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen at least three times (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight of the demand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight seen at least once</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight seen at least twice</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight seen at least three times</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area of the demand (m²)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area seen at least once (m²)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area seen at least twice (m²)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area seen at least three times (m²)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number of redundant observers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Site all at once (optimal)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Chooses the best set of sites by integer programming.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use it for backup coverage, budgets and costs, or the fewest sites for a target. The status and the gap hold for the model&apos;s candidates and demand. The coverage is exact, over every cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>siting, optimal, integer programming, ILP, MCLP, BCLP, LSCP, set cover, backup, budget</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Status</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Optimality gap (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage of the model&apos;s demand (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Improve sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Moves the sites of a layout so that they cover more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each site keeps its own sight fields and attributes, and the result is never worse than the start. Best cell gives the most coverage; Grid Partition needs no total viewshed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>improve, move, relocate, swap, local search, grid partition, pattern search, Nelder-Mead</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The first two look anywhere. The others search around each site.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Best cell</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Swap with candidates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grid Partition</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pattern search</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gradient ascent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nelder-Mead</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Implicit filtering</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Farthest move (m, 0 for no limit)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far a site may end from where it started.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rounds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most turns that each site gets.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Search radius (m, 0 for the range)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far a local search looks in the first round. It shrinks each round.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Communication range (m, 0 for no limit)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In a local search, a site knows only what sites this near have passed on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Improved sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage at the start (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Viewsheds computed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} plays no part in this method, and is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The start covered {share:.2f}%. Sites moved: {moved}, by up to {metres:,.0f} m. Viewsheds computed: {count:,}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Install dependencies</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Downloads the Python packages that ViewSite needs and QGIS lacks.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>They are numba, scipy, PuLP and highspy. They go into a private folder of your QGIS profile, and no package of QGIS is changed. It needs the internet, and no restart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>install, dependencies, packages, pip, numba, setup</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Also install Dask</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only for running on a cluster of machines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Installed packages</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ViewSite is ready. The packages are in {folder}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ViewSite is ready. Nothing had to be installed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has no CRS. The DEM&apos;s is assumed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” does not overlap the DEM. It spans {extent}, and the DEM {dem_extent}. Check both CRSs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” cannot be aligned to the DEM. Check both CRSs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter}: {value:g} is out of range. Its help gives the limits.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter}: {value} cannot be opened. Check the path and the format.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has no band {number}. Choose 1 to {count}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” cannot be read. Check that its files are whole.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is a rotated or warped grid. Make it north-up with Raster ▸ Projections ▸ Warp.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is a picture or a web map: it holds no elevations or weights, only colours. Use a raster of values, such as a downloaded DEM.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has no fixed grid. Export it as a GeoTIFF first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} buildings have no height, and get {height:g} m.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has no CRS, and its extent and cell size look like degrees. Assign its CRS, probably EPSG:4326, in Layer Properties ▸ Source.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has no CRS. Its coordinates are taken as metres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has a CRS in degrees, but its coordinates are not degrees. Assign its true CRS in Layer Properties ▸ Source.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has a projected CRS, but its extent and cell size look like degrees. Check its CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The projection of “{layer}” shears its cells by up to {angle:.0f}°, so diagonal distances are off. Warp it to a local CRS such as UTM.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” holds only nodata here. Check its band and its nodata settings.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is aligned to the DEM&apos;s grid, by the nearest cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is aligned to the DEM&apos;s grid, by the highest value in each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” holds only nodata over the DEM. Check it, or leave SURFACE empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” lies below the DEM on {share:.0%} of its cells. If it holds heights above the ground, tick SURFACE_IS_HEIGHT in the advanced parameters.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” looks like elevations, not heights above the ground. If it is, untick SURFACE_IS_HEIGHT.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} is ignored, since there are no TARGETS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is aligned to the DEM&apos;s grid, by averaging.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is aligned to the DEM&apos;s grid, keeping its total.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” gives no cell of the DEM a weight above 0. Check its values and where it lies.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{share:.1%} of the demand lies under trees or buildings, where it cannot be seen. It stays in the total.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} points of “{layer}” lie on nodata, and are left out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” holds negative weights, down to {value:g}. Weights must be 0 or more; if that value means nodata, set it so in Layer Properties ▸ Transparency.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} features of “{layer}” have no weight, and count as 0: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” and the DEM do not both have a CRS. They are taken to be in the same one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} needs polygons, but “{layer}” holds other shapes. Buffer them first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} needs points, but “{layer}” holds other shapes. Take their centroids first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} of the {total} features of “{layer}” are empty or off the DEM, and are left out: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter}: “{layer}” has no field “{field}”. Choose one of: {fields}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{value:g} is negative. Give 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}”, feature {feature}, field {field}: {problem}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> and others</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter}: “{layer}” has no features with a geometry. Check its selection or filter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Check that both have their true CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With x and y swapped they would fit: swap the coordinates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That looks like degrees: assign the layer its true CRS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None of the {count} features of “{layer}” lies on the DEM. They span {extent}, and the DEM {dem_extent}. {hint}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” has no geometry, and no columns named longitude and latitude, or x and y. Name them so, or add it with Layer ▸ Add Delimited Text Layer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The unit “{unit}” of “{layer}” is not known, and is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” does not give its elevation unit. Feet are assumed, as in its CRS. If that is wrong, set ELEVATION_UNIT.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The elevations of “{layer}” are in units of {unit:.6g} m.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” holds many impossible heights, such as {value:g}. Set ELEVATION_UNIT if it is in feet, or else convert it to metres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” holds {value:g} in {count:,} cells, which cannot be a height. They are taken as nodata.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} is ignored, since there is no SURFACE.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only {rows} × {columns} cells of the DEM can matter. The rest is not read, and is nodata in the results.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Expected time: about {time} more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This job needs {cells:,} cells at once, about {needed:.1f} GB, and this machine has {available:.1f} GB. Lower the range (MAX_DISTANCE), limit the demand (TARGETS), or clip or coarsen the DEM.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{value}” is not a number. Give one, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{value}” could be {whole} or {decimal}. Write the one that is meant.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it is empty. Give a number.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every point of “{layer}” on the DEM lies on nodata. Move them, or fill the DEM&apos;s voids.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} of the {total} points of “{layer}” are empty, off the DEM or on nodata, and are left out: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} of the {total} points of “{layer}” are below the surface and see nothing: {names}. To put them on roofs, set STAND_ON.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} of the {total} points of “{layer}” have a height that is about the ground&apos;s elevation: {names}. Heights are above the ground, not above sea level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it puts the observer {depth:.3g} m below the DEM. Raise it, or leave it empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The field {field} of “{layer}” overrides {parameter}. To use the dialog&apos;s value, untick USE_POINT_FIELDS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sight fields used from “{layer}”: {fields}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The shapes cannot be drawn on the DEM&apos;s grid. Repair their geometries.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Row {number} of “{layer}” has more values than the header has names. Put quotes around values that hold the separator.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{layer}” is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Goal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The first two place at most the number of sites, or spend the budget. The third meets the target coverage, 100% if that is empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Most coverage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage with backup</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fewest or cheapest sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cost field</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What each candidate costs. Without it, each costs 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Budget (0 for none)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Above 0 it replaces the number of sites.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight of backup (0 to 1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For coverage with backup: the share of the goal given to being seen twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time limit (s)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For each solve, not counting the viewsheds. When it runs out, the best sites so far come back with their gap.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Candidates, if none are given</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic draws them from the total viewshed, and gives the most coverage.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cells visited by Nelder-Mead</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number of candidates (0 for automatic)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most to generate. More may find better sites, and take longer to solve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Demand cells in the model (0 for automatic)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The size of the sample. Automatic uses every cell if the model stays small.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Solver</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic uses HiGHS, or a direct search where few sites are chosen. Gurobi and CPLEX need their own Python packages and licences.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solver stops once it is proven this close to the best.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} plays no part in this goal, and is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Costs belong to candidates. Give the candidates too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The time limit ran out; the gap is {gap:.3g}%. A longer limit may close it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solution is optimal, with a gap of {gap:.3g}%.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That holds for the model&apos;s candidates and demand, of which the sites see {share:.2f}%.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Elevation (DEM)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ground, in any CRS and as downloaded. Results come back on its grid.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Elevation band</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The band of the DEM that holds the elevations.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Elevation unit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic takes the band&apos;s unit, then the vertical CRS&apos;s, then that of a CRS in feet, else metres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Metres</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tree and building tops</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A raster that blocks the view wherever it is at least 0.5 m above the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tops are heights above the ground</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tick this for a raster of canopy or building heights, not elevations.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points in any CRS, or a CSV file with longitude and latitude columns.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points to choose the sites from. Without them, they are generated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use the points&apos; own sight fields</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fields such as observ_hgt and radius, or Esri&apos;s OFFSETA and RADIUS2, override the values here for their point.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observer height (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The height of the eye, camera or antenna above the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Target height (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The height above the ground of what has to be seen.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Range (m, 0 for no limit)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The farthest that an observer sees. A limit makes every run faster.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minimum distance (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Anything nearer is not seen, but still blocks the view.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Azimuth from (°)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where the view starts, clockwise from grid north.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Azimuth to (°)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where the view ends. From 300 to 60 looks through north.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lowest vertical angle (°)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the horizontal; -90 is straight down.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Highest vertical angle (°)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the horizontal; 90 is straight up.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observers stand on</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose the surface for cameras on roofs. Targets always stand on the ground.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ground</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface (roofs and treetops)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Earth&apos;s curvature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lower distant terrain as the Earth curves away.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Refraction coefficient</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How much the air bends the line: 0.13 for light, 0.25 for radio.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What has to be seen</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Polygons, lines or points. Without them, every cell counts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Importance field</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A number for each target. Points in one cell add up; overlapping lines or polygons take the largest.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Importance raster</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A 0/1 mask or graded importance, on any grid. Nodata is 0. It multiplies the targets.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The importance raster holds counts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tick this for people or animals in each cell, so that aligning the raster to the DEM keeps its total.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where sites may go</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Polygons that a site must lie in. Without them, anywhere.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Existing sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points already built. Their coverage counts, and they use up no site or budget.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Steepest ground for a site (°)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cells on steeper ground take no site.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number of sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most sites to place. With no target coverage either, it is five.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Target coverage (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The share of the demand that has to be seen.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Directions</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rays from each cell in the total viewshed, rounded up to a multiple of 8. Fewer are faster and rougher.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Random seed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The same seed gives the same result.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Threads</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>0 follows the setting in QGIS. Results do not depend on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dask scheduler</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An address such as tcp://scheduler:8786, on a trusted network. Empty uses this machine.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>HTML files (*.html)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One file with the map, the figures and the settings, to hand on or print.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points at cell centres, with each one&apos;s share of the coverage and its sight fields.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How many sites, existing ones too, see each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen at least once (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen at least twice (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen once</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen twice</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen three times or more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not seen</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Existing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Share of the demand (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight of backup</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dominated</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The gaps cannot be traced. Run again without GAPS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>of the demand is seen</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>is seen at least twice</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>of its ground is seen</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Numbers are ranks; where they would crowd, a dot stands in. Pale ground is not part of the demand.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Map</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Inputs and settings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage report: {dem}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Warnings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Notes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To repeat this run in the Python console</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>new sites, beside {count} existing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>site</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Existing {number}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sites, in order of rank</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage against the number of sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All the demand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen at least once</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen at least twice</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seen at least three times</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Totals</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Share</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ground area</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>Sí</translation>
    </message>
    <message>
        <source>Site</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Height</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sees</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Adds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only it sees</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Redundant</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“Adds” counts what the sites above it do not see. A redundant site can go with no loss, but two that cover for each other cannot both go.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The pairs that share the most.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The pairs that share the most, among the first {count} sites.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Other site</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Both see</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Of the smaller view</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overlap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zone</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Largest gaps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These are the first {shown:,} of {count:,}; the layer holds them all.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a temporary layer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>, some features only</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Site one after another</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Puts each site in turn where it adds the most coverage.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start here. It stops at the number of sites or at the target coverage, whichever comes first, or when nothing more can be gained. The percentages are exact.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>siting, sequential, greedy, tower, camera, radio, mast, placement, coverage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every cell gives the most coverage. Giving candidates, or swapping, selects the second method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every cell</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Swap sites for better candidates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>After each addition, so that a target coverage needs fewer sites.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The method is “Candidates”, since candidates are given or sites are swapped.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Total viewshed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Maps how much of what matters is seen from every cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The highest cells are the best places for a single observer. The map is estimated from rays, usually within 2%. Where the demand is only a few points or thin lines, it is exact.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>total viewshed, visibility index, exposure, prominence, masked, weighted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Units</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What the map&apos;s values measure.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weighted square metres</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sum of weights (cells)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Percent of the total weight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>View</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For where each cell is seen from, the demand cells are the observers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What each cell sees</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where each cell is seen from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The weighted view of each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The highest value on the map is {value}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trade-off curve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shows what each further site buys, or what backup coverage costs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It builds one model and solves it for each number of sites, or for each weight of backup. A solution is marked as dominated if another is as good in every way and better in one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>trade-off, curve, Pareto, sensitivity, backup, number of sites, optimal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Vary</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of sites runs from 1 to the number given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of sites</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The weight of backup</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weights of backup</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Numbers from 0 to 1, separated by commas or semicolons.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sites of every solution</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The field “solution” says which one each site belongs to.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trade-off table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One row for each solution.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A trade-off varies the number of sites or the weight of backup. Choose one of the first two goals, and no budget when the number of sites varies.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Viewshed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Counts how many observers see each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The result is exact: each sight line is tested wherever it crosses a row or a column of cell centres. Points off the DEM or on nodata are left out, with a warning.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>viewshed, visibility, line of sight, cumulative, observer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How many observers see each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Observers: {count}. Together they see {area:.4g} km².</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ZONE_COVERAGE needs polygons in ZONES. Give some, or skip that output.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} cannot be created. Choose another destination.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{path} cannot be written. Check the space left on the disk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{path} cannot be written in this format. Use a .tif file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sites: {count}. {once:.2f}% of the demand is seen, and {twice:.2f}% is seen at least twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} would overwrite {path}, which is also {other}. Choose another file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{parameter} cannot be written to {path}: {reason}. Choose a file in a folder that exists and is writable.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rank</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ground elevation (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Adds (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coverage so far (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only it sees (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sees (%)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area seen (m²)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Moved (m)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On the surface</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Area (m²)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Solution</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>optimal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>time limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} solves ran out of time; the table gives their gaps. A longer limit may close them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Optimality gap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Status and gap hold for the model&apos;s candidates and demand. The headline figures and the sections below are those of the last solution.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>no vector format has this ending</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{path} cannot be written: {reason}. Try a .gpkg file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A cluster needs Dask. Install viewsite[cluster] with pip, or in QGIS run Install dependencies with Dask ticked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Dask scheduler at {address} cannot be reached ({reason}). Check the address and that it runs, or leave SCHEDULER empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cluster at {address} lost its workers or its scheduler ({reason}). Check their logs and memory, and run again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Dask scheduler at {address} has no workers. Start some with `dask worker`.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The worker {worker} has “{other}”, and this machine “{own}”. Install the same versions on every worker.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of sites must be 1 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The budget must be above 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A backup weight must be 0 to 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The target coverage must be above 0 and at most 100 percent.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The time limit must be above 0, and the gap 0 to 100 percent.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>start must hold column numbers of the matrix.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} must be {count} numbers, each 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CBC is not installed. Put its program `cbc` on the PATH, or choose HiGHS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solver&apos;s Python package, {package}, is not installed. Install it and its licence, or choose HiGHS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solver {name} failed: {reason}. Choose another solver.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” is not known. Choose one of: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>this is not a finite number. Give one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{value:g} is out of range. Give {lowest} to {highest}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the minimum, {lowest:g}, is above the maximum, {highest:g}. Swap them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>equal azimuths leave nothing to see. For all round, give 0 and 360.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The count must be 1 or more, and the spacing 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No candidate is found. Lower the spacing, widen the allowed area, or check that some demand is unseen and in range.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The spacing is widened to {spacing:.4g} m, to give at most {count} candidates. Raise the count to keep it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Roof candidates need the buildings&apos; footprints. Give BUILDINGS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No candidate sees any more of the demand.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give at least one observer and one round, and no negative distance.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All the demand is covered.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} sites started where no new site is allowed and stay there, since no allowed cell that was tried is better.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The target of {target:g}% is not reached: {left:.4g}% of the demand stays unseen.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Allow more sites.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The target coverage is reached.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} of the {asked} sites asked for are placed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The counts and the seed must be 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The model has {candidates:,} candidates and all the demand, merged into {rows:,} rows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The model has {candidates:,} candidates and a sample of {rows:,} demand cells.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scored on every cell, other sites did better than the solver&apos;s and are returned. The status and the gap are the solver&apos;s, on the sample.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No candidate is in range of the demand, in the allowed area and on gentle enough ground. Check those, or give other candidates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} candidates are outside the allowed area or on too steep ground, and are left out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No cell has both an elevation and a weight. Check the demand.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The steepest slope must be 0 to 90 degrees.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No cell can take a site. Widen the allowed area or raise the steepest slope.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No allowed cell sees any more of the demand.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The search finds no further gain; the method “Every cell” may.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The observer at row {row}, column {column} is off the terrain or on nodata. Move it, or leave it out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Some weights are negative. Give weights of 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} has the shape {found}, not {shape}. Give one value for each cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} must be a 2-D array with at least one cell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>cell_size must be a size in metres above 0, or a (width, height) pair of such sizes or of 2-D arrays of them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} directions are too few. Give 8 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{folder} cannot be written: {reason}. Restart QGIS, check the disk, and run this again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Looking for versions that suit the numpy {version} of QGIS…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Other versions of {names} are needed than QGIS has, and ViewSite does not replace those. Upgrade QGIS.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Installing {names}…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The packages could not be installed, and nothing was changed. pip said:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The packages could not be downloaded, and nothing was changed. Check the internet connection; behind a proxy, set HTTPS_PROXY in Settings ▸ Options ▸ System. pip said:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Python program of QGIS is not found. Install numba, scipy, pulp&lt;4 and highspy with its pip, for example in the OSGeo4W shell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This Python has no pip, and none could be fetched. Install it (on Debian and Ubuntu: sudo apt install python3-pip), and run this again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It needs Python packages that QGIS lacks: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Install them</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ready. Its algorithms are in the Processing Toolbox.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it is version {version}, and ViewSite needs {requirement}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run ViewSite ▸ Install dependencies in the Processing Toolbox, or `qgis_process run viewsite:installdependencies`. It needs no restart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ViewSite needs Python packages that are not installed: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It belongs to QGIS&apos;s Python, which ViewSite does not change. Upgrade it, or remove it and run ViewSite ▸ Install dependencies.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Python package {name} cannot be used: {problem}.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
