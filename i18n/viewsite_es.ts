<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated; not reviewed by a native speaker. -->
<TS version="2.1" language="es">
<context>
    <name></name>
    <message>
        <source>ViewSite needs Python 3.10 or later, and this QGIS has Python {version}. On Windows, install a current QGIS from qgis.org. On macOS, install QGIS from conda-forge, since the code signature of the official builds probably keeps numba from running.</source>
        <translation>ViewSite necesita Python 3.10 o posterior, y este QGIS tiene Python {version}. En Windows, instale un QGIS actual de qgis.org. En macOS, instale QGIS desde conda-forge, ya que la firma de código de las versiones oficiales probablemente impide ejecutar numba.</translation>
    </message>
    <message>
        <source>Add buildings to a DEM</source>
        <translation>Añadir edificios a un MDE</translation>
    </message>
    <message>
        <source>Raises footprints onto a DEM, with flat roofs.</source>
        <translation>Levanta las huellas de los edificios sobre un MDE, con tejados planos.</translation>
    </message>
    <message>
        <source>Each roof lies its height above the median ground of its footprint. Use the result as the surface model of the other algorithms. It keeps the DEM&apos;s elevation unit.</source>
        <translation>Cada tejado queda a su altura sobre la mediana del terreno de su huella. Use el resultado como «Modelo de superficie (MDS)» en los demás algoritmos. Conserva la unidad de elevación del MDE.</translation>
    </message>
    <message>
        <source>buildings, footprints, DSM, surface, extrude, roof, city</source>
        <translation>edificios, huellas, MDS, superficie, extruir, tejado, ciudad</translation>
    </message>
    <message>
        <source>Footprints, as polygons.</source>
        <translation>Huellas, como polígonos.</translation>
    </message>
    <message>
        <source>Surface</source>
        <translation>Superficie</translation>
    </message>
    <message>
        <source>The DEM with the buildings on it.</source>
        <translation>El MDE con los edificios encima.</translation>
    </message>
    <message>
        <source>Raising the buildings</source>
        <translation>Levantando los edificios</translation>
    </message>
    <message>
        <source>Buildings raised: {count}.</source>
        <translation>Edificios levantados: {count}.</translation>
    </message>
    <message>
        <source>Candidate sites</source>
        <translation>Emplazamientos candidatos</translation>
    </message>
    <message>
        <source>Makes a layer of promising places to choose sites from.</source>
        <translation>Crea una capa de lugares prometedores entre los que elegir emplazamientos.</translation>
    </message>
    <message>
        <source>Edit the layer, or add costs to it, and give it to a siting algorithm as its candidates. All methods keep to where sites may go and to the steepest slope.</source>
        <translation>Edite la capa, o añádale costes, y désela a un algoritmo de emplazamiento como candidatos. Todos los métodos respetan las zonas permitidas y la pendiente máxima.</translation>
    </message>
    <message>
        <source>candidates, peaks, grid, random, roof, corners, sample</source>
        <translation>candidatos, picos, cuadrícula, aleatorio, tejado, esquinas, muestra</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Método</translation>
    </message>
    <message>
        <source>The most visible cell of each block suits most terrain. Roofs need the buildings.</source>
        <translation>La celda más visible de cada bloque sirve para casi cualquier terreno. Los tejados requieren los edificios.</translation>
    </message>
    <message>
        <source>Visibility peaks</source>
        <translation>Picos de visibilidad</translation>
    </message>
    <message>
        <source>Terrain peaks</source>
        <translation>Picos del terreno</translation>
    </message>
    <message>
        <source>Regular grid</source>
        <translation>Cuadrícula regular</translation>
    </message>
    <message>
        <source>Random</source>
        <translation>Aleatorio</translation>
    </message>
    <message>
        <source>Most visible in each block</source>
        <translation>La más visible de cada bloque</translation>
    </message>
    <message>
        <source>Roof edges and corners</source>
        <translation>Bordes y esquinas de tejados</translation>
    </message>
    <message>
        <source>Most candidates</source>
        <translation>Máximo de candidatos</translation>
    </message>
    <message>
        <source>There may be fewer, if the spacing leaves no room.</source>
        <translation>Puede haber menos si el espaciado no deja sitio.</translation>
    </message>
    <message>
        <source>Spacing (m, 0 for automatic)</source>
        <translation>Espaciado (m, 0 para automático)</translation>
    </message>
    <message>
        <source>The side of a block, the radius that a peak tops, or the least distance between candidates.</source>
        <translation>El lado de un bloque, el radio que domina un pico o la distancia mínima entre candidatos.</translation>
    </message>
    <message>
        <source>Buildings</source>
        <translation>Edificios</translation>
    </message>
    <message>
        <source>Footprints, for candidates on roofs.</source>
        <translation>Huellas, para candidatos en tejados.</translation>
    </message>
    <message>
        <source>Candidates</source>
        <translation>Candidatos</translation>
    </message>
    <message>
        <source>Points at cell centres.</source>
        <translation>Puntos en los centros de las celdas.</translation>
    </message>
    <message>
        <source>No candidate is found. Lower the spacing, widen the allowed area, or check that some of the area to cover is unseen and in range.</source>
        <translation>No se encuentra ningún candidato. Reduzca el espaciado, amplíe el área permitida o compruebe que haya zona a cubrir no vista dentro del alcance.</translation>
    </message>
    <message>
        <source>Candidates ({count})</source>
        <translation>Candidatos ({count})</translation>
    </message>
    <message>
        <source>Candidates: {count}.</source>
        <translation>Candidatos: {count}.</translation>
    </message>
    <message>
        <source>{path} cannot be written. Check the space left on the disk.</source>
        <translation>No se puede escribir {path}. Compruebe el espacio libre en el disco.</translation>
    </message>
    <message>
        <source>This job needs {cells:,} cells at once, about {needed:.1f} GB, and this machine has {available:.1f} GB. Lower [MAX_DISTANCE], or clip or coarsen the DEM.</source>
        <translation>Este trabajo necesita {cells:,} celdas a la vez, unos {needed:.1f} GB, y este equipo tiene {available:.1f} GB. Reduzca [MAX_DISTANCE], o recorte el MDE o baje su resolución.</translation>
    </message>
    <message>
        <source>With the viewsheds of its candidates at every heading, this job needs about {needed:.1f} GB, and this machine has {available:.1f} GB. Use fewer candidates, raise [HEADING_STEP], or lower [MAX_DISTANCE].</source>
        <translation>Con las cuencas visuales de sus candidatos en cada orientación, este trabajo necesita unos {needed:.1f} GB, y esta máquina tiene {available:.1f} GB. Use menos candidatos, aumente [HEADING_STEP] o reduzca [MAX_DISTANCE].</translation>
    </message>
    <message>
        <source>{parameter} plays no part with these settings, and is ignored.</source>
        <translation>{parameter} no interviene con esta configuración y se ignora.</translation>
    </message>
    <message>
        <source>[SURVIVE_LOSS] has nothing to hold: give [REQUIREMENTS] or a [TARGET_COVERAGE].</source>
        <translation>[SURVIVE_LOSS] no tiene nada que mantener: indique [REQUIREMENTS] o una [TARGET_COVERAGE].</translation>
    </message>
    <message>
        <source>[BUDGET] is {budget:,.12g}, but no site has a cost. Each counts as 1, so that many may be placed. Give the sites costs, or use [SITES].</source>
        <translation>[BUDGET] es {budget:,.12g}, pero ningún emplazamiento tiene costo. Cada uno cuenta como 1, así que pueden colocarse otros tantos. Dé costos a los emplazamientos o use [SITES].</translation>
    </message>
    <message>
        <source>The field “{field}” may hold the costs.</source>
        <translation>El campo «{field}» puede contener los costos.</translation>
    </message>
    <message>
        <source>The target takes {count} sites, so it is not reached with [SITES].</source>
        <translation>La meta requiere {count} emplazamientos, así que no se alcanza con [SITES].</translation>
    </message>
    <message>
        <source>The requirements take {count} sites, so they are not met with [SITES].</source>
        <translation>Los requisitos exigen {count} emplazamientos, así que no se cumplen con [SITES].</translation>
    </message>
    <message>
        <source>Computing the viewsheds</source>
        <translation>Calculando las cuencas visuales</translation>
    </message>
    <message>
        <source>Finding the heights that are needed</source>
        <translation>Buscando las alturas necesarias</translation>
    </message>
    <message>
        <source>The existing sites see {share:.1%} of the area to cover. The map is of the rest.</source>
        <translation>Los emplazamientos existentes ven el {share:.1%} de la zona a cubrir. El mapa es del resto.</translation>
    </message>
    <message>
        <source>The existing sites see the whole area to cover, so one more would add nothing.</source>
        <translation>Los emplazamientos existentes ven toda la zona a cubrir, así que uno más no añadiría nada.</translation>
    </message>
    <message>
        <source>Coverage report</source>
        <translation>Informe de cobertura</translation>
    </message>
    <message>
        <source>Accounts for who covers what, for any set of observers.</source>
        <translation>Detalla quién cubre qué, para cualquier conjunto de observadores.</translation>
    </message>
    <message>
        <source>It gives the totals, each observer&apos;s share, the overlap, each zone&apos;s coverage and the gaps, as layers and as one HTML file. A siting result goes straight in and gives the same figures.</source>
        <translation>Da los totales, la parte de cada observador, la superposición, la cobertura de cada zona y los huecos, como capas y como un solo archivo HTML. El resultado de una selección de emplazamientos se puede usar tal cual y da las mismas cifras.</translation>
    </message>
    <message>
        <source>coverage, report, audit, overlap, redundant, gaps, zones, blind spots, viewshed</source>
        <translation>cobertura, informe, auditoría, superposición, redundante, huecos, zonas, puntos ciegos, cuenca visual</translation>
    </message>
    <message>
        <source>Zones</source>
        <translation>Zonas</translation>
    </message>
    <message>
        <source>Polygons that each get their own coverage figures.</source>
        <translation>Polígonos que reciben cada uno sus propias cifras de cobertura.</translation>
    </message>
    <message>
        <source>Zone name field</source>
        <translation>Campo de nombre de zona</translation>
    </message>
    <message>
        <source>What the report calls each zone.</source>
        <translation>El nombre de cada zona en el informe.</translation>
    </message>
    <message>
        <source>Observers with coverage</source>
        <translation>Observadores con cobertura</translation>
    </message>
    <message>
        <source>Zone coverage</source>
        <translation>Cobertura por zona</translation>
    </message>
    <message>
        <source>The zones, with the share of each that is seen.</source>
        <translation>Las zonas, con la proporción de cada una que se ve.</translation>
    </message>
    <message>
        <source>Nearest observer</source>
        <translation>Observador más cercano</translation>
    </message>
    <message>
        <source>The number of the nearest observer that sees each cell, or 0 for none. They count from 1, and existing sites follow the observers.</source>
        <translation>El número del observador más cercano que ve cada celda, o 0 si ninguno. Se cuentan desde 1, y los emplazamientos existentes siguen a los observadores.</translation>
    </message>
    <message>
        <source>Views</source>
        <translation>Vistas</translation>
    </message>
    <message>
        <source>All that each observer or existing site sees, as polygons with its attributes.</source>
        <translation>Todo lo que ve cada observador o emplazamiento existente, como polígonos con sus atributos.</translation>
    </message>
    <message>
        <source>Seen at least three times (%)</source>
        <translation>Visto al menos tres veces (%)</translation>
    </message>
    <message>
        <source>Weight of the area to cover</source>
        <translation>Peso de la zona a cubrir</translation>
    </message>
    <message>
        <source>Weight seen at least once</source>
        <translation>Peso visto al menos una vez</translation>
    </message>
    <message>
        <source>Weight seen at least twice</source>
        <translation>Peso visto al menos dos veces</translation>
    </message>
    <message>
        <source>Weight seen at least three times</source>
        <translation>Peso visto al menos tres veces</translation>
    </message>
    <message>
        <source>Size of the area to cover (m²)</source>
        <translation>Área de la zona a cubrir (m²)</translation>
    </message>
    <message>
        <source>Area seen at least once (m²)</source>
        <translation>Área vista al menos una vez (m²)</translation>
    </message>
    <message>
        <source>Area seen at least twice (m²)</source>
        <translation>Área vista al menos dos veces (m²)</translation>
    </message>
    <message>
        <source>Area seen at least three times (m²)</source>
        <translation>Área vista al menos tres veces (m²)</translation>
    </message>
    <message>
        <source>Number of redundant observers</source>
        <translation>Número de observadores redundantes</translation>
    </message>
    <message>
        <source>[ZONE_COVERAGE] needs polygons in [ZONES]. Give some, or skip that output.</source>
        <translation>[ZONE_COVERAGE] necesita polígonos en [ZONES]. Indique algunos u omita esa salida.</translation>
    </message>
    <message>
        <source>Picture width (pixels)</source>
        <translation>Ancho de la imagen (píxeles)</translation>
    </message>
    <message>
        <source>picture width</source>
        <translation>ancho de la imagen</translation>
    </message>
    <message>
        <source>Picture height (pixels)</source>
        <translation>Alto de la imagen (píxeles)</translation>
    </message>
    <message>
        <source>picture height</source>
        <translation>alto de la imagen</translation>
    </message>
    <message>
        <source>Pixels a metre that are needed</source>
        <translation>Píxeles por metro necesarios</translation>
    </message>
    <message>
        <source>pixels a metre</source>
        <translation>píxeles por metro</translation>
    </message>
    <message>
        <source>Height above the street (m)</source>
        <translation>Altura sobre la calle (m)</translation>
    </message>
    <message>
        <source>the pixels a metre must be above 0. Give them, or leave the field empty.</source>
        <translation>los píxeles por metro deben ser más de 0. Indíquelos o deje el campo vacío.</translation>
    </message>
    <message>
        <source>no camera {height:.3g} m high can show {density:g} pixels a metre: this lens does so only within {reach:.3g} m, and even a target right below it is {gap:.3g} m away. Ask for fewer, or take a narrower lens, more pixels or a lower mount.</source>
        <translation>ninguna cámara a {height:.3g} m de altura puede mostrar {density:g} píxeles por metro: este objetivo solo lo logra hasta {reach:.3g} m, y hasta un blanco justo debajo está a {gap:.3g} m. Pida menos, o elija un objetivo más estrecho, más píxeles o un soporte más bajo.</translation>
    </message>
    <message>
        <source>No site is a camera, so [DENSITY] is not made.</source>
        <translation>Ningún emplazamiento es una cámara, así que no se genera [DENSITY].</translation>
    </message>
    <message>
        <source>Mapping the pixel density</source>
        <translation>Calculando la densidad de píxeles</translation>
    </message>
    <message>
        <source>Detect</source>
        <translation>Detectar</translation>
    </message>
    <message>
        <source>Observe</source>
        <translation>Observar</translation>
    </message>
    <message>
        <source>Recognise</source>
        <translation>Reconocer</translation>
    </message>
    <message>
        <source>Identify</source>
        <translation>Identificar</translation>
    </message>
    <message>
        <source>Not in any frame</source>
        <translation>En ningún encuadre</translation>
    </message>
    <message>
        <source>Under {pixels:g} pixels a metre</source>
        <translation>Menos de {pixels:g} píxeles por metro</translation>
    </message>
    <message>
        <source>{level}: {pixels:g} or more</source>
        <translation>{level}: {pixels:g} o más</translation>
    </message>
    <message>
        <source>1 camera</source>
        <translation>1 cámara</translation>
    </message>
    <message>
        <source>{count} cameras</source>
        <translation>{count} cámaras</translation>
    </message>
    <message>
        <source>are inside a building or a tree, and see nothing: {names}. Move a wall camera onto the street&apos;s cell, and give one on a roof 1 in the field on_surface.</source>
        <translation>están dentro de un edificio o de un árbol y no ven nada: {names}. Mueva una cámara de pared a la celda de la calle, y ponga 1 en el campo on_surface de una que esté en un tejado.</translation>
    </message>
    <message>
        <source>Each camera has the outline of what it covers, in the colour of its arrow.</source>
        <translation>Cada cámara lleva el contorno de lo que cubre, del color de su flecha.</translation>
    </message>
    <message>
        <source>Check the heading, the tilt, and the pixels a metre against the size of a cell.</source>
        <translation>Compruebe el rumbo, la inclinación y los píxeles por metro frente al tamaño de una celda.</translation>
    </message>
    <message>
        <source>In no picture</source>
        <translation>En ninguna imagen</translation>
    </message>
    <message>
        <source>Too few pixels</source>
        <translation>Muy pocos píxeles</translation>
    </message>
    <message>
        <source>Too steep</source>
        <translation>Demasiado desde arriba</translation>
    </message>
    <message>
        <source>Too far to the side</source>
        <translation>Demasiado de lado</translation>
    </message>
    <message>
        <source>{value:.0f}° of {most:g}°</source>
        <translation>{value:.0f}° de {most:g}°</translation>
    </message>
    <message>
        <source>Shown</source>
        <translation>Se ve</translation>
    </message>
    <message>
        <source>{value:.0f} for {least:g}</source>
        <translation>{value:.0f} para {least:g}</translation>
    </message>
    <message>
        <source>Door</source>
        <translation>Puerta</translation>
    </message>
    <message>
        <source>Camera</source>
        <translation>Cámara</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>Resultado</translation>
    </message>
    <message>
        <source>Pixels a metre</source>
        <translation>Píxeles por metro</translation>
    </message>
    <message>
        <source>From above</source>
        <translation>Desde arriba</translation>
    </message>
    <message>
        <source>From the side</source>
        <translation>De lado</translation>
    </message>
    <message>
        <source>Each figure stands beside its limit. The angles are those of the line from the face to the lens.</source>
        <translation>Cada cifra aparece junto a su límite. Los ángulos son los de la línea que va del rostro al objetivo.</translation>
    </message>
    <message>
        <source>Doors and faces</source>
        <translation>Puertas y rostros</translation>
    </message>
    <message>
        <source>Mount</source>
        <translation>Soporte</translation>
    </message>
    <message>
        <source>Height above the street</source>
        <translation>Altura sobre la calle</translation>
    </message>
    <message>
        <source>True bearing</source>
        <translation>Rumbo verdadero</translation>
    </message>
    <message>
        <source>Tilt</source>
        <translation>Inclinación</translation>
    </message>
    <message>
        <source>{camera}: {mount}, {height} high, bearing {bearing}, tilt {tilt}</source>
        <translation>{camera}: {mount}, a {height} de altura, rumbo {bearing}, inclinación {tilt}</translation>
    </message>
    <message>
        <source>Marked: {names}.</source>
        <translation>Marcado: {names}.</translation>
    </message>
    <message>
        <source>Bearings are from true north, and a tilt is negative downwards. The distances are from the lens, for 25, 125 and 250 pixels a metre (IEC 62676-4). They take the lens for a pinhole, and say nothing of light or of compression.</source>
        <translation>Los rumbos se miden desde el norte verdadero, y la inclinación es negativa hacia abajo. Las distancias se miden desde el objetivo, para 25, 125 y 250 píxeles por metro (IEC 62676-4). Suponen una cámara estenopeica y no dicen nada de la luz ni de la compresión.</translation>
    </message>
    <message>
        <source>Drawn from the surface, one block for each cell. On yellow ground a target is covered: it is in the frame, in sight, and shown with enough pixels. The cross marks the middle.</source>
        <translation>Dibujado a partir de la superficie, con un bloque por celda. En el suelo amarillo un blanco está cubierto: está en el encuadre, a la vista y con píxeles suficientes. La cruz marca el centro.</translation>
    </message>
    <message>
        <source>A box marks a head at each door, in green if it passes and else in red.</source>
        <translation>Un recuadro marca una cabeza en cada puerta: en verde si cumple y en rojo si no.</translation>
    </message>
    <message>
        <source>Installer&apos;s schedule</source>
        <translation>Tabla para el instalador</translation>
    </message>
    <message>
        <source>What each camera would see</source>
        <translation>Lo que vería cada cámara</translation>
    </message>
    <message>
        <source>Pole</source>
        <translation>Poste</translation>
    </message>
    <message>
        <source>Wall</source>
        <translation>Pared</translation>
    </message>
    <message>
        <source>Roof edge</source>
        <translation>Borde de tejado</translation>
    </message>
    <message>
        <source>Roof</source>
        <translation>Tejado</translation>
    </message>
    <message>
        <source>Building</source>
        <translation>Edificio</translation>
    </message>
    <message>
        <source>Lens</source>
        <translation>Objetivo</translation>
    </message>
    <message>
        <source>Detects to</source>
        <translation>Detecta hasta</translation>
    </message>
    <message>
        <source>Recognises to</source>
        <translation>Reconoce hasta</translation>
    </message>
    <message>
        <source>Identifies to</source>
        <translation>Identifica hasta</translation>
    </message>
    <message>
        <source>At bearing {bearing:.0f}° and tilt {tilt:.0f}° it would have its ground in the middle, and cover {share:.0%} as much.</source>
        <translation>Con rumbo {bearing:.0f}° e inclinación {tilt:.0f}° tendría su terreno en el centro, y cubriría el {share:.0%} de lo que cubre ahora.</translation>
    </message>
    <message>
        <source>A pole may stand on any allowed cell outside the buildings. A wall camera stands on the street beside a footprint.</source>
        <translation>Un poste puede estar en cualquier celda permitida fuera de los edificios. Una cámara de pared está en la calle, junto a la planta de un edificio.</translation>
    </message>
    <message>
        <source>Poles</source>
        <translation>Postes</translation>
    </message>
    <message>
        <source>Walls</source>
        <translation>Paredes</translation>
    </message>
    <message>
        <source>Roof edges</source>
        <translation>Bordes de tejado</translation>
    </message>
    <message>
        <source>Walls and roof edges</source>
        <translation>Paredes y bordes de tejado</translation>
    </message>
    <message>
        <source>Camera height (m)</source>
        <translation>Altura de la cámara (m)</translation>
    </message>
    <message>
        <source>Above the street, and never above its wall. On a roof edge a camera is 1 m above the roof.</source>
        <translation>Sobre la calle, y nunca por encima de su pared. En el borde de un tejado, la cámara está 1 m por encima de él.</translation>
    </message>
    <message>
        <source>Target height (m)</source>
        <translation>Altura del objetivo (m)</translation>
    </message>
    <message>
        <source>The height above the ground that has to be in the picture, such as that of a face.</source>
        <translation>La altura sobre el suelo que debe salir en la imagen, como la de una cara.</translation>
    </message>
    <message>
        <source>Horizontal field of view (°)</source>
        <translation>Campo de visión horizontal (°)</translation>
    </message>
    <message>
        <source>From the camera&apos;s data sheet: 1 to 170. A narrower lens reaches farther.</source>
        <translation>Según la ficha de la cámara: de 1 a 170. Un objetivo más estrecho llega más lejos.</translation>
    </message>
    <message>
        <source>1920 for Full HD, 3840 for 4K. Set the picture&apos;s height to match.</source>
        <translation>1920 para Full HD, 3840 para 4K. Ajuste también el alto de la imagen.</translation>
    </message>
    <message>
        <source>With the width, it sets the vertical field of view.</source>
        <translation>Junto con el ancho, fija el campo de visión vertical.</translation>
    </message>
    <message>
        <source>By IEC 62676-4, 25 detect a person, 62.5 observe, 125 recognise and 250 identify. This sets the range.</source>
        <translation>Según IEC 62676-4, 25 detectan a una persona, 62,5 la observan, 125 la reconocen y 250 la identifican. Esto fija el alcance.</translation>
    </message>
    <message>
        <source>Field of the pixels a metre</source>
        <translation>Campo de los píxeles por metro</translation>
    </message>
    <message>
        <source>Gives each feature of the area to cover its own need, such as a face at the gate. Where features overlap, the highest holds.</source>
        <translation>Da a cada objeto de la zona a cubrir su propia exigencia, como una cara en la entrada. Donde se solapan, vale la mayor.</translation>
    </message>
    <message>
        <source>Step between headings (°)</source>
        <translation>Paso entre rumbos (°)</translation>
    </message>
    <message>
        <source>Headings run from grid north. The default shrinks for a narrow lens.</source>
        <translation>Los rumbos parten del norte de la cuadrícula. El valor predeterminado se reduce para un objetivo estrecho.</translation>
    </message>
    <message>
        <source>Step between tilts (°)</source>
        <translation>Paso entre inclinaciones (°)</translation>
    </message>
    <message>
        <source>Tilts run from level to straight down. The default shrinks for a narrow lens.</source>
        <translation>Las inclinaciones van de la horizontal a la vertical hacia abajo. El valor predeterminado se reduce para un objetivo estrecho.</translation>
    </message>
    <message>
        <source>Polygons that no new camera may show with 25 pixels a metre or more.</source>
        <translation>Polígonos que ninguna cámara nueva puede mostrar con 25 píxeles por metro o más.</translation>
    </message>
    <message>
        <source>Private ground</source>
        <translation>Terreno privado</translation>
    </message>
    <message>
        <source>“{layer}”, feature {feature}: a camera needs a heading and a field of view. Fill fields named heading (or heading_tn, from true north) and fov.</source>
        <translation>«{layer}», objeto {feature}: una cámara necesita un rumbo y un campo de visión. Rellene campos llamados heading (o heading_tn, desde el norte verdadero) y fov.</translation>
    </message>
    <message>
        <source>Some points of “{layer}” ({count:,}) are cameras. Each covers only what is in its frame, with enough pixels.</source>
        <translation>Hay puntos de «{layer}» ({count:,}) que son cámaras. Cada una cubre solo lo que está en su encuadre con píxeles suficientes.</translation>
    </message>
    <message>
        <source>have pixels, but are not read as cameras: {names}. A camera needs all of the fields pixels_w, pixels_h, tilt and density.</source>
        <translation>tienen píxeles, pero no se leen como cámaras: {names}. Una cámara necesita todos los campos pixels_w, pixels_h, tilt y density.</translation>
    </message>
    <message>
        <source>have no tilt, and are taken to look level: {names}. Fill a field named tilt.</source>
        <translation>no tienen inclinación y se supone que miran en horizontal: {names}. Rellene un campo llamado tilt.</translation>
    </message>
    <message>
        <source>are tilted upwards: {names}. A tilt is negative downwards.</source>
        <translation>están inclinados hacia arriba: {names}. La inclinación es negativa hacia abajo.</translation>
    </message>
    <message>
        <source>have a density below [PIXELS_PER_METRE]: {names}. They count only where they show that many pixels a metre.</source>
        <translation>tienen una densidad inferior a [PIXELS_PER_METRE]: {names}. Solo cuentan donde muestran esos píxeles por metro.</translation>
    </message>
    <message>
        <source>have an above_m that differs from their observ_hgt, and is not used: {names}. To change a height, edit observ_hgt.</source>
        <translation>tienen un above_m distinto de su observ_hgt, que no se usa: {names}. Para cambiar una altura, edite observ_hgt.</translation>
    </message>
    <message>
        <source>are too high to show the pixels a metre that are needed: {names}.</source>
        <translation>están demasiado altos para mostrar los píxeles por metro necesarios: {names}.</translation>
    </message>
    <message>
        <source>Site cameras</source>
        <translation>Ubicar cámaras</translation>
    </message>
    <message>
        <source>Chooses the place, heading and tilt of cameras on poles, walls or roofs.</source>
        <translation>Elige el lugar, el rumbo y la inclinación de cámaras en postes, paredes o tejados.</translation>
    </message>
    <message>
        <source>A cell is covered if it is in sight, in the frame, and shown with enough pixels. Without a surface model, the buildings are raised onto the DEM. Ground under buildings and trees does not count. The report has a schedule for the installer, with a picture of what each camera would see.</source>
        <translation>Una celda está cubierta si está a la vista, en el encuadre y con píxeles suficientes. Sin un modelo de superficie, los edificios se levantan sobre el MDE. El suelo bajo edificios y árboles no cuenta. El informe trae una tabla para el instalador, con una imagen de lo que vería cada cámara.</translation>
    </message>
    <message>
        <source>camera, CCTV, security, surveillance, lens, tilt, pixel density, DORI, IEC 62676</source>
        <translation>cámara, CCTV, seguridad, videovigilancia, objetivo, inclinación, densidad de píxeles, DORI, IEC 62676</translation>
    </message>
    <message>
        <source>Footprints, as polygons. Walls and roof edges need them.</source>
        <translation>Plantas, como polígonos. Las paredes y los bordes de tejado las necesitan.</translation>
    </message>
    <message>
        <source>Cameras</source>
        <translation>Cámaras</translation>
    </message>
    <message>
        <source>Only the plan holds the needs of [DENSITY_FIELD]. In other dialogs, these cameras are judged by their field density alone.</source>
        <translation>Solo el plan guarda las exigencias de [DENSITY_FIELD]. En otros diálogos, estas cámaras se juzgan solo por su campo density.</translation>
    </message>
    <message>
        <source>The picture is {wide:g} × {high:g} pixels, which is an unusual shape. For 16:9, set [PIXELS_HIGH] to {usual}.</source>
        <translation>La imagen es de {wide:g} × {high:g} píxeles, una forma poco habitual. Para 16:9, ponga [PIXELS_HIGH] en {usual}.</translation>
    </message>
    <message>
        <source>Walls and roof edges need [BUILDINGS]. Give them, or set [MOUNT] to poles.</source>
        <translation>Las paredes y los bordes de tejado necesitan [BUILDINGS]. Indíquelos o elija postes en [MOUNT].</translation>
    </message>
    <message>
        <source>it reaches {range:.3g} m, which is less than a cell. Lengths are in metres.</source>
        <translation>alcanza {range:.3g} m, que es menos de una celda. Las longitudes van en metros.</translation>
    </message>
    <message>
        <source>The signal serves an estimated {reached}.</source>
        <translation>Servicio estimado de la señal: {reached}.</translation>
    </message>
    <message>
        <source>Sites: {count}. By that estimate, {once} {whole} is served, and {twice} by two masts or more.</source>
        <translation>Emplazamientos: {count}. Según esa estimación, el {once} {whole} tiene servicio, y el {twice} de dos mástiles o más.</translation>
    </message>
    <message>
        <source>{whole} is served</source>
        <translation>{whole} tiene servicio</translation>
    </message>
    <message>
        <source>{whole} is served, by estimate.</source>
        <translation>{whole} tiene servicio, según la estimación.</translation>
    </message>
    <message>
        <source>These masts serve {own:.2f}%, and no set {size} can serve more than {upper:.2f}%.</source>
        <translation>Estos mástiles dan servicio al {own:.2f}%, y ningún conjunto {size} puede darlo a más del {upper:.2f}%.</translation>
    </message>
    <message>
        <source>To serve {target:.4g}% takes at least {fewest:.0f} sites.</source>
        <translation>Dar servicio al {target:.4g}% requiere al menos {fewest:.0f} emplazamientos.</translation>
    </message>
    <message>
        <source>The loss is found along rays from each mast, and each cell takes the nearest ray. The surface does not count within 30 m of either antenna.</source>
        <translation>La pérdida se calcula a lo largo de rayos desde cada mástil, y cada celda toma el rayo más cercano. La superficie no cuenta a menos de 30 m de cada antena.</translation>
    </message>
    <message>
        <source>“{layer}” is a plan of radios, and this dialog counts by line of sight. For its signal, use “Signal strength” (signal) or “Plan report” (planreport).</source>
        <translation>«{layer}» es un plan de radios, y este diálogo cuenta por línea de visión. Para su señal, use «Intensidad de señal» (signal) o «Informe del plan» (planreport).</translation>
    </message>
    <message>
        <source>Check [POWER], [SENSITIVITY] and [MAX_DISTANCE].</source>
        <translation>Compruebe [POWER], [SENSITIVITY] y [MAX_DISTANCE].</translation>
    </message>
    <message>
        <source>Power, gain</source>
        <translation>Potencia, ganancia</translation>
    </message>
    <message>
        <source>That holds only for the given candidates ({count:,}), and for this estimate.</source>
        <translation>Esto vale solo para los candidatos dados ({count:,}) y para esta estimación.</translation>
    </message>
    <message>
        <source>That holds only for the {count:,} places whose signal was mapped in full, and for this estimate. Other cells may do better.</source>
        <translation>Eso vale solo para los {count:,} lugares cuya señal se cartografió por completo, y para esta estimación. Otras celdas pueden ser mejores.</translation>
    </message>
    <message>
        <source>That holds for masts on any allowed cell, and for this estimate.</source>
        <translation>Eso vale para mástiles en cualquier celda permitida y para esta estimación.</translation>
    </message>
    <message>
        <source>The new sites that it takes to join the existing masts, {relays} in all, are taken as fixed.</source>
        <translation>Los emplazamientos nuevos que hacen falta para unir los mástiles existentes, {relays} en total, se dan por fijos.</translation>
    </message>
    <message>
        <source>The strongest signal at {frequency:,.6g} MHz. A cell is served from {threshold:g} dBm: the sensitivity, and a margin of {margin:g} dB.</source>
        <translation>La señal más fuerte a {frequency:,.6g} MHz. Una celda tiene servicio desde {threshold:g} dBm: la sensibilidad más un margen de {margin:g} dB.</translation>
    </message>
    <message>
        <source>Not served</source>
        <translation>Sin servicio</translation>
    </message>
    <message>
        <source>{spare} dB or more to spare</source>
        <translation>Sobran {spare} dB o más</translation>
    </message>
    <message>
        <source>Signal</source>
        <translation>Señal</translation>
    </message>
    <message>
        <source>The extra loss is {loss:.1f} dB, fitted to the readings ({count:,}).</source>
        <translation>La pérdida adicional es de {loss:.1f} dB, ajustada a las mediciones ({count:,}).</translation>
    </message>
    <message>
        <source>They scatter about that by {deviation:.1f} dB, as a standard deviation.</source>
        <translation>Se dispersan en torno a ella {deviation:.1f} dB, como desviación típica.</translation>
    </message>
    <message>
        <source>So few say little: take ten or more, near and far.</source>
        <translation>Tan pocas dicen poco: tome diez o más, cerca y lejos.</translation>
    </message>
    <message>
        <source>Each reading is compared with the mast that the model finds strongest there. Places where nothing was received leave no reading, so the fit may still be too hopeful.</source>
        <translation>Cada medición se compara con el mástil que el modelo da allí por más fuerte. Donde no se recibió nada no hay medición, así que el ajuste aún puede ser optimista.</translation>
    </message>
    <message>
        <source>Readings</source>
        <translation>Mediciones</translation>
    </message>
    <message>
        <source>Distance from the mast (km)</source>
        <translation>Distancia al mástil (km)</translation>
    </message>
    <message>
        <source>Loss beyond the model&apos;s (dB)</source>
        <translation>Pérdida sobre la del modelo (dB)</translation>
    </message>
    <message>
        <source>Fitted extra loss</source>
        <translation>Pérdida adicional ajustada</translation>
    </message>
    <message>
        <source>Frequency (MHz)</source>
        <translation>Frecuencia (MHz)</translation>
    </message>
    <message>
        <source>From 30 to 6000. 2.4 GHz is 2400.</source>
        <translation>De 30 a 6000. 2,4 GHz son 2400.</translation>
    </message>
    <message>
        <source>Gain of the receiver&apos;s antenna (dBi)</source>
        <translation>Ganancia de la antena del receptor (dBi)</translation>
    </message>
    <message>
        <source>Less the loss of its cable. A body or a pocket may cost 5 to 10 dB.</source>
        <translation>Descontada la pérdida de su cable. Un cuerpo o un bolsillo pueden costar de 5 a 10 dB.</translation>
    </message>
    <message>
        <source>Margin (dB)</source>
        <translation>Margen (dB)</translation>
    </message>
    <message>
        <source>A cell is served if it gets this much more than the sensitivity. It allows for fading from place to place, and not for the model&apos;s error. Links between sited masts have to get it too.</source>
        <translation>Una celda tiene servicio si recibe esto más que la sensibilidad. Cubre el desvanecimiento de un lugar a otro, no el error del modelo. Los enlaces entre los mástiles ubicados también deben alcanzarlo.</translation>
    </message>
    <message>
        <source>Mast height (m)</source>
        <translation>Altura del mástil (m)</translation>
    </message>
    <message>
        <source>Of the antenna, above the ground.</source>
        <translation>De la antena, sobre el suelo.</translation>
    </message>
    <message>
        <source>Receiver height (m)</source>
        <translation>Altura del receptor (m)</translation>
    </message>
    <message>
        <source>Of its antenna, above the ground.</source>
        <translation>De su antena, sobre el suelo.</translation>
    </message>
    <message>
        <source>Range (m, 0 for automatic)</source>
        <translation>Alcance (m, 0 para automático)</translation>
    </message>
    <message>
        <source>With 0, it is where free space alone uses up the budget. A limit makes every run faster.</source>
        <translation>Con 0, llega hasta donde el espacio libre agota por sí solo el balance. Un límite acelera cada ejecución.</translation>
    </message>
    <message>
        <source>Of the links between masts. Empty takes that of the radio which serves the ground.</source>
        <translation>De los enlaces entre mástiles. Vacío toma el valor de la radio que da servicio al terreno.</translation>
    </message>
    <message>
        <source>Above 6000, a link is judged by its clearance alone.</source>
        <translation>Por encima de 6000, un enlace se juzga solo por su despeje.</translation>
    </message>
    <message>
        <source>Frequency of the links (MHz)</source>
        <translation>Frecuencia de los enlaces (MHz)</translation>
    </message>
    <message>
        <source>Transmit power of the links (dBm)</source>
        <translation>Potencia de transmisión de los enlaces (dBm)</translation>
    </message>
    <message>
        <source>Gain at each end of a link (dBi)</source>
        <translation>Ganancia en cada extremo de un enlace (dBi)</translation>
    </message>
    <message>
        <source>Sensitivity of the links (dBm)</source>
        <translation>Sensibilidad de los enlaces (dBm)</translation>
    </message>
    <message>
        <source>Gateway field</source>
        <translation>Campo de pasarela</translation>
    </message>
    <message>
        <source>True or 1 for an existing mast that has its own connection. Every mast then has to reach one of those, and they need not form one network.</source>
        <translation>Verdadero o 1 para un mástil existente que tiene conexión propia. Cada mástil debe entonces llegar a uno de ellos, y no hace falta que formen una sola red.</translation>
    </message>
    <message>
        <source>The strongest signal at each cell, in dBm. It is nodata out of every mast&apos;s range.</source>
        <translation>La señal más fuerte en cada celda, en dBm. No hay datos fuera del alcance de todos los mástiles.</translation>
    </message>
    <message>
        <source>measured dBm</source>
        <translation>dBm medidos</translation>
    </message>
    <message>
        <source>{value:g} is no received signal, which is -200 to 0 dBm. For none, leave it empty.</source>
        <translation>{value:g} no es una señal recibida, que va de -200 a 0 dBm. Si no la hay, déjelo vacío.</translation>
    </message>
    <message>
        <source>[READINGS]: no point of “{layer}” has a value and lies on the DEM.</source>
        <translation>[READINGS]: ningún punto de «{layer}» tiene valor y está sobre el MDE.</translation>
    </message>
    <message>
        <source>The readings of “{layer}” that are empty or 0, or lie off the DEM or on nodata ({count}), are left out: {names}.</source>
        <translation>Las mediciones de «{layer}» que están vacías o son 0, o quedan fuera del MDE o sobre celdas sin datos ({count}), se omiten: {names}.</translation>
    </message>
    <message>
        <source>“{layer}” has several readings at one place, as from several masts. The strongest counts, and the others ({count}) are left out.</source>
        <translation>«{layer}» tiene varias lecturas en un mismo lugar, como de varios mástiles. Cuenta la más fuerte y se omiten las demás ({count}).</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” is named like a signal&apos;s quality, such as its SNR, and not like its level.</source>
        <translation>El campo «{field}» de «{layer}» tiene nombre de calidad de señal, como su SNR, y no de nivel.</translation>
    </message>
    <message>
        <source>The values in the field “{field}” of “{layer}” are about {value:g}, and a received signal is usually {least:g} to {most:g} dBm.</source>
        <translation>Los valores del campo «{field}» de «{layer}» rondan {value:g}, y una señal recibida suele estar entre {least:g} y {most:g} dBm.</translation>
    </message>
    <message>
        <source>The fit needs the level in dBm, such as RSSI or RSRP. Check [READING_FIELD].</source>
        <translation>El ajuste necesita el nivel en dBm, como RSSI o RSRP. Revise [READING_FIELD].</translation>
    </message>
    <message>
        <source>Strongest of {sites}</source>
        <translation>El más fuerte de {sites}</translation>
    </message>
    <message>
        <source>Signal of {sites}</source>
        <translation>Señal de {sites}</translation>
    </message>
    <message>
        <source>The readings scatter too widely for one extra loss. Check their places, their unit, and that they are of these masts.</source>
        <translation>Las mediciones se dispersan demasiado para una sola pérdida adicional. Compruebe sus lugares, su unidad y que sean de estos mástiles.</translation>
    </message>
    <message>
        <source>Under {level:g} dBm: not served</source>
        <translation>Menos de {level:g} dBm: sin servicio</translation>
    </message>
    <message>
        <source>{level:g} dBm or more</source>
        <translation>{level:g} dBm o más</translation>
    </message>
    <message>
        <source>Fitting the extra loss to the readings</source>
        <translation>Ajustando la pérdida adicional a las mediciones</translation>
    </message>
    <message>
        <source>Mapping the signal</source>
        <translation>Calculando el mapa de la señal</translation>
    </message>
    <message>
        <source>Signal strength</source>
        <translation>Intensidad de señal</translation>
    </message>
    <message>
        <source>Estimates the strongest signal of some masts at each cell.</source>
        <translation>Estima la señal más fuerte de unos mástiles en cada celda.</translation>
    </message>
    <message>
        <source>The model is the median of ITU-R P.1812, from 30 to 6000 MHz. A point with a heading and a fov is a sector antenna. Measured losses can differ by 10 to 25 dB, so fit the extra loss to your own readings if you can.</source>
        <translation>El modelo es la mediana de UIT-R P.1812, de 30 a 6000 MHz. Un punto con heading y fov es una antena sectorial. Las pérdidas medidas pueden diferir entre 10 y 25 dB, así que ajuste la pérdida adicional a sus propias mediciones si puede.</translation>
    </message>
    <message>
        <source>signal, radio, propagation, path loss, dBm, RSSI, LoRa, coverage, P.1812</source>
        <translation>señal, radio, propagación, pérdida de trayecto, dBm, RSSI, LoRa, cobertura, P.1812</translation>
    </message>
    <message>
        <source>Points where the signal was measured. The extra loss is fitted to them.</source>
        <translation>Puntos donde se midió la señal. La pérdida adicional se ajusta a ellos.</translation>
    </message>
    <message>
        <source>Field of the measured dBm</source>
        <translation>Campo de los dBm medidos</translation>
    </message>
    <message>
        <source>The strongest signal that was received there, at the receiver&apos;s height.</source>
        <translation>La señal más fuerte recibida allí, a la altura del receptor.</translation>
    </message>
    <message>
        <source>Strongest mast</source>
        <translation>Mástil más fuerte</translation>
    </message>
    <message>
        <source>Its number at each cell, counted from 1, or 0 out of every mast&apos;s range.</source>
        <translation>Su número en cada celda, contado desde 1, o 0 fuera del alcance de todos los mástiles.</translation>
    </message>
    <message>
        <source>Served by at least one mast (%)</source>
        <translation>Con servicio de al menos un mástil (%)</translation>
    </message>
    <message>
        <source>Served by at least two (%)</source>
        <translation>Con servicio de al menos dos (%)</translation>
    </message>
    <message>
        <source>Extra loss that fits the readings (dB)</source>
        <translation>Pérdida adicional que se ajusta a las mediciones (dB)</translation>
    </message>
    <message>
        <source>Site radios</source>
        <translation>Ubicar radios</translation>
    </message>
    <message>
        <source>Joins your masts into one network, and adds those whose signal serves the most.</source>
        <translation>Une sus mástiles en una sola red y añade aquellos cuya señal da más servicio.</translation>
    </message>
    <message>
        <source>Line of sight proposes the places, and the best set is chosen by their signal. Relays count among the sites. The signal is an estimate, by ITU-R P.1812: measured losses can differ by 10 to 25 dB.</source>
        <translation>La línea de visión propone los lugares, y el mejor conjunto se elige por su señal. Los repetidores cuentan entre los emplazamientos. La señal es una estimación según UIT-R P.1812: las pérdidas medidas pueden diferir entre 10 y 25 dB.</translation>
    </message>
    <message>
        <source>radio, mast, gateway, repeater, relay, network, signal, LoRa, mesh, coverage</source>
        <translation>radio, mástil, pasarela, repetidor, red, señal, LoRa, malla, cobertura</translation>
    </message>
    <message>
        <source>All masts form one network</source>
        <translation>Todos los mástiles forman una sola red</translation>
    </message>
    <message>
        <source>Over clear links, with relays where the existing masts need them.</source>
        <translation>Por enlaces despejados, con repetidores donde los mástiles existentes los necesiten.</translation>
    </message>
    <message>
        <source>Masts</source>
        <translation>Mástiles</translation>
    </message>
    <message>
        <source>Served by the existing masts (%)</source>
        <translation>Con servicio de los mástiles existentes (%)</translation>
    </message>
    <message>
        <source>Number of sites</source>
        <translation>Número de emplazamientos</translation>
    </message>
    <message>
        <source>Number of separate networks</source>
        <translation>Número de redes separadas</translation>
    </message>
    <message>
        <source>No set of the same candidates, with these relays, exceeds (%)</source>
        <translation>Ningún conjunto de los mismos candidatos, con estos repetidores, supera (%)</translation>
    </message>
    <message>
        <source>Choose the field of [READINGS] that holds the dBm as [READING_FIELD].</source>
        <translation>Elija el campo de [READINGS] que contiene los dBm como [READING_FIELD].</translation>
    </message>
    <message>
        <source>[LINK_FREQUENCY] is in MHz: 5.8 GHz is 5800. Give 30 or more.</source>
        <translation>[LINK_FREQUENCY] va en MHz: 5,8 GHz es 5800. Indique 30 o más.</translation>
    </message>
    <message>
        <source>[LINK_FREQUENCY] is read as {value:g} MHz. If that is GHz, give {value:g}000.</source>
        <translation>[LINK_FREQUENCY] se lee como {value:g} MHz. Si son GHz, indique {value:g}000.</translation>
    </message>
    <message>
        <source>[LINK_SENSITIVITY] is in dBm, and far below 0, such as -80.</source>
        <translation>[LINK_SENSITIVITY] va en dBm y está muy por debajo de 0, como -80.</translation>
    </message>
    <message>
        <source>Above 6 GHz a link is judged by its clearance alone, with no budget. Give the longest that the radio can span as [LINK_RANGE].</source>
        <translation>Por encima de 6 GHz un enlace se juzga solo por su despeje, sin balance. Indique en [LINK_RANGE] la mayor distancia que la radio puede salvar.</translation>
    </message>
    <message>
        <source>[FREQUENCY] is read as {value:g} MHz. If that is GHz, the model does not hold, and “Radio links” (links) checks the Fresnel zone.</source>
        <translation>[FREQUENCY] se lee como {value:g} MHz. Si son GHz, el modelo no vale, y «Enlaces de radio» (links) comprueba la zona de Fresnel.</translation>
    </message>
    <message>
        <source>A range of {range:g} m hardly reaches the next cell, which is {size:.3g} m away. [MAX_DISTANCE] and the field radius are in metres.</source>
        <translation>Un alcance de {range:g} m apenas llega a la celda vecina, que está a {size:.3g} m. [MAX_DISTANCE] y el campo radius van en metros.</translation>
    </message>
    <message>
        <source>The azimuths, the vertical angles or the minimum distance leave little. Angles below the horizontal are negative.</source>
        <translation>Los acimuts, los ángulos verticales o la distancia mínima dejan poco que ver. Los ángulos bajo la horizontal son negativos.</translation>
    </message>
    <message>
        <source>The surface hides the ground all round. Check [SURFACE], or raise the heights.</source>
        <translation>La superficie oculta el suelo en todas direcciones. Revise [SURFACE], o aumente las alturas.</translation>
    </message>
    <message>
        <source>The ground hides it: the eye is too low, or in a hollow. Check height and place.</source>
        <translation>El terreno lo oculta: el ojo está demasiado bajo, o en una hondonada. Revise la altura y el lugar.</translation>
    </message>
    <message>
        <source>1 site</source>
        <translation>1 emplazamiento</translation>
    </message>
    <message>
        <source>{count} sites</source>
        <translation>{count} emplazamientos</translation>
    </message>
    <message>
        <source>Sites: {count}. {once} {whole} is seen, and {twice} is seen at least twice.</source>
        <translation>Emplazamientos: {count}. Se ve el {once} {whole}, y el {twice} se ve al menos dos veces.</translation>
    </message>
    <message>
        <source>{whole} is seen</source>
        <translation>{whole} se ve</translation>
    </message>
    <message>
        <source>{whole} is seen.</source>
        <translation>{whole} se ve.</translation>
    </message>
    <message>
        <source>One site sees {reached}.</source>
        <translation>Un emplazamiento ve {reached}.</translation>
    </message>
    <message>
        <source>{count:,} sites see {reached}.</source>
        <translation>{count:,} emplazamientos ven {reached}.</translation>
    </message>
    <message>
        <source>These sites see {own:.2f}%, and no set {size} can see more than {upper:.2f}%.</source>
        <translation>Estos emplazamientos ven el {own:.2f}%, y ninguna disposición {size} puede ver más del {upper:.2f}%.</translation>
    </message>
    <message>
        <source>To see {target:.4g}% takes at least {fewest:.0f} sites.</source>
        <translation>Para ver el {target:.4g}% hacen falta al menos {fewest:.0f} emplazamientos.</translation>
    </message>
    <message>
        <source>A sight line is tested against the terrain wherever it crosses a row or a column of cell centres. Every percentage of coverage is counted over all the cells.</source>
        <translation>Cada línea de visión se compara con el terreno allí donde cruza una fila o una columna de centros de celda. Todos los porcentajes de cobertura se cuentan sobre todas las celdas.</translation>
    </message>
    <message>
        <source>are below the surface and see nothing: {names}. To put them on roofs, set [STAND_ON].</source>
        <translation>están bajo la superficie y no ven nada: {names}. Para ponerlos en los tejados, ajuste [STAND_ON].</translation>
    </message>
    <message>
        <source>Site all at once</source>
        <translation>Emplazar todos a la vez</translation>
    </message>
    <message>
        <source>Chooses all sites together, for a list of requirements, a budget or a count.</source>
        <translation>Elige todos los emplazamientos juntos, según requisitos, presupuesto o cantidad.</translation>
    </message>
    <message>
        <source>Use it for a list of requirements, backup coverage, budgets and costs, or the fewest sites for a target. It also says what no set of sites could exceed. Its status is “optimal” only with a proof, and otherwise “best found” or “time limit”.</source>
        <translation>Úselo para una lista de requisitos, cobertura de respaldo, presupuestos y costos, o el menor número de emplazamientos para una meta. También dice qué no podría superar ningún conjunto. Su estado es «optimal» solo con una prueba; si no, «best found» o «time limit».</translation>
    </message>
    <message>
        <source>siting, optimise, tender, requirements, integer programming, ILP, MCLP, BCLP, LSCP, set cover, backup, budget</source>
        <translation>emplazar, optimizar, licitación, requisitos, programación entera, ILP, MCLP, BCLP, LSCP, cobertura de conjuntos, respaldo, presupuesto</translation>
    </message>
    <message>
        <source>Sites</source>
        <translation>Emplazamientos</translation>
    </message>
    <message>
        <source>{sites} chosen together</source>
        <translation>{sites} en conjunto</translation>
    </message>
    <message>
        <source>Import sites</source>
        <translation>Importar emplazamientos</translation>
    </message>
    <message>
        <source>Makes a layer of sites from any table, whatever its columns are called.</source>
        <translation>Crea una capa de emplazamientos a partir de cualquier tabla, se llamen como se llamen sus columnas.</translation>
    </message>
    <message>
        <source>Choose the columns that hold each site&apos;s name, height, range, heading, power and gain. The result has them as the sight fields that the other algorithms read, in metres, degrees and decibels, and keeps every attribute.</source>
        <translation>Elija las columnas con el nombre, la altura, el alcance, el rumbo, la potencia y la ganancia de cada emplazamiento. El resultado los tiene como los campos de visión que leen los demás algoritmos, en metros, grados y decibelios, y conserva todos los atributos.</translation>
    </message>
    <message>
        <source>import, CSV, table, spreadsheet, columns, fields, units, feet, masts, cameras</source>
        <translation>importar, CSV, tabla, hoja de cálculo, columnas, campos, unidades, pies, mástiles, cámaras</translation>
    </message>
    <message>
        <source>Metres</source>
        <translation>Metros</translation>
    </message>
    <message>
        <source>Feet</source>
        <translation>Pies</translation>
    </message>
    <message>
        <source>Kilometres</source>
        <translation>Kilómetros</translation>
    </message>
    <message>
        <source>Miles</source>
        <translation>Millas</translation>
    </message>
    <message>
        <source>A value&apos;s own unit, as in “40 ft”, wins.</source>
        <translation>Prevalece la unidad del propio valor, como en «40 ft».</translation>
    </message>
    <message>
        <source>Table or layer</source>
        <translation>Tabla o capa</translation>
    </message>
    <message>
        <source>A CSV file, a workbook, or any layer of points.</source>
        <translation>Un archivo CSV, una hoja de cálculo o cualquier capa de puntos.</translation>
    </message>
    <message>
        <source>Longitude or x</source>
        <translation>Longitud o x</translation>
    </message>
    <message>
        <source>Empty detects the position. Alone, it holds WKT or “latitude, longitude”.</source>
        <translation>Si se deja vacío, la posición se detecta. Si va solo, contiene WKT o «latitud, longitud».</translation>
    </message>
    <message>
        <source>Latitude or y</source>
        <translation>Latitud o y</translation>
    </message>
    <message>
        <source>Empty detects the position.</source>
        <translation>Si se deja vacío, la posición se detecta.</translation>
    </message>
    <message>
        <source>CRS of the coordinates</source>
        <translation>SRC de las coordenadas</translation>
    </message>
    <message>
        <source>Empty takes the layer&apos;s own, or WGS 84 for longitude and latitude.</source>
        <translation>Si se deja vacío, se toma el de la capa, o WGS 84 para longitud y latitud.</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>What links and reports call each site.</source>
        <translation>Cómo llaman a cada emplazamiento los enlaces y los informes.</translation>
    </message>
    <message>
        <source>Height</source>
        <translation>Altura</translation>
    </message>
    <message>
        <source>Of the eye, camera or antenna above the ground.</source>
        <translation>Del ojo, la cámara o la antena sobre el suelo.</translation>
    </message>
    <message>
        <source>Unit of the height</source>
        <translation>Unidad de la altura</translation>
    </message>
    <message>
        <source>The height is an altitude</source>
        <translation>La altura es una altitud</translation>
    </message>
    <message>
        <source>Tick this if it is counted from sea level, as the DEM is.</source>
        <translation>Márquelo si se mide desde el nivel del mar, como el MDE.</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>Alcance</translation>
    </message>
    <message>
        <source>The farthest that each site sees.</source>
        <translation>Lo más lejos que ve cada emplazamiento.</translation>
    </message>
    <message>
        <source>Unit of the range</source>
        <translation>Unidad del alcance</translation>
    </message>
    <message>
        <source>Heading</source>
        <translation>Orientación</translation>
    </message>
    <message>
        <source>Degrees, or letters of the compass such as NNE. “90;270” makes two points.</source>
        <translation>Grados, o letras inglesas de la rosa de los vientos, como NNE o SW. «90;270» crea dos puntos.</translation>
    </message>
    <message>
        <source>Field of view</source>
        <translation>Campo de visión</translation>
    </message>
    <message>
        <source>The width of each view, in degrees.</source>
        <translation>La anchura de cada vista, en grados.</translation>
    </message>
    <message>
        <source>Field of view where none is given (°)</source>
        <translation>Campo de visión si no se indica (°)</translation>
    </message>
    <message>
        <source>For sites that have a heading, and no width of their own.</source>
        <translation>Para los emplazamientos con orientación y sin anchura propia.</translation>
    </message>
    <message>
        <source>Headings are from true north</source>
        <translation>Las orientaciones se miden desde el norte geográfico</translation>
    </message>
    <message>
        <source>As on a web map or a GPS receiver. Untick this for the grid north of the DEM.</source>
        <translation>Como en un mapa web o un receptor GPS. Desmárquelo para el norte de cuadrícula del MDE.</translation>
    </message>
    <message>
        <source>Transmit power</source>
        <translation>Potencia de transmisión</translation>
    </message>
    <message>
        <source>Of each radio, before its antenna.</source>
        <translation>De cada radio, antes de su antena.</translation>
    </message>
    <message>
        <source>Unit of the power</source>
        <translation>Unidad de la potencia</translation>
    </message>
    <message>
        <source>A value&apos;s own unit, as in “500 mW”, wins.</source>
        <translation>La unidad propia de un valor, como en «500 mW», tiene prioridad.</translation>
    </message>
    <message>
        <source>Watts</source>
        <translation>Vatios</translation>
    </message>
    <message>
        <source>Milliwatts</source>
        <translation>Milivatios</translation>
    </message>
    <message>
        <source>Antenna gain</source>
        <translation>Ganancia de la antena</translation>
    </message>
    <message>
        <source>In dBi, unless a value or the field&apos;s name says dBd.</source>
        <translation>En dBi, salvo que un valor o el nombre del campo diga dBd.</translation>
    </message>
    <message>
        <source>Imported sites</source>
        <translation>Emplazamientos importados</translation>
    </message>
    <message>
        <source>Points with sight fields.</source>
        <translation>Puntos con campos de visión.</translation>
    </message>
    <message>
        <source>Reading the inputs</source>
        <translation>Leyendo las entradas</translation>
    </message>
    <message>
        <source>Sites of {layer}</source>
        <translation>Emplazamientos de {layer}</translation>
    </message>
    <message>
        <source>Improve sites</source>
        <translation>Mejorar emplazamientos</translation>
    </message>
    <message>
        <source>Moves your sites so that they cover more.</source>
        <translation>Mueve sus emplazamientos para que cubran más.</translation>
    </message>
    <message>
        <source>Each site keeps its own sight fields and attributes, and the result is never worse than the start. Best cell gives the most coverage; Grid Partition needs no total viewshed.</source>
        <translation>Cada emplazamiento conserva sus campos de visión y sus atributos, y el resultado nunca es peor que el inicial. «Mejor celda» da la mayor cobertura; «Partición en cuadrícula» no necesita la cuenca visual total.</translation>
    </message>
    <message>
        <source>improve, move, relocate, swap, local search, grid partition, pattern search, Nelder-Mead</source>
        <translation>mejorar, mover, reubicar, intercambiar, búsqueda local, partición en cuadrícula, búsqueda por patrones, Nelder-Mead</translation>
    </message>
    <message>
        <source>The first two look anywhere. The others search around each site.</source>
        <translation>Los dos primeros buscan en cualquier lugar. Los demás buscan alrededor de cada emplazamiento.</translation>
    </message>
    <message>
        <source>Best cell</source>
        <translation>Mejor celda</translation>
    </message>
    <message>
        <source>Swap with candidates</source>
        <translation>Intercambio con candidatos</translation>
    </message>
    <message>
        <source>Grid Partition</source>
        <translation>Partición en cuadrícula</translation>
    </message>
    <message>
        <source>Pattern search</source>
        <translation>Búsqueda por patrones</translation>
    </message>
    <message>
        <source>Gradient ascent</source>
        <translation>Ascenso de gradiente</translation>
    </message>
    <message>
        <source>Nelder-Mead</source>
        <translation>Nelder-Mead</translation>
    </message>
    <message>
        <source>Implicit filtering</source>
        <translation>Filtrado implícito</translation>
    </message>
    <message>
        <source>Farthest move (m, 0 for no limit)</source>
        <translation>Desplazamiento máximo (m, 0 para no limitar)</translation>
    </message>
    <message>
        <source>How far a site may end from where it started.</source>
        <translation>A qué distancia de su posición inicial puede terminar un emplazamiento.</translation>
    </message>
    <message>
        <source>Only turn the cameras</source>
        <translation>Solo girar las cámaras</translation>
    </message>
    <message>
        <source>For cameras that are mounted already. Each keeps its place and its own field of view.</source>
        <translation>Para cámaras ya montadas. Cada una conserva su lugar y su propio campo de visión.</translation>
    </message>
    <message>
        <source>Rounds</source>
        <translation>Rondas</translation>
    </message>
    <message>
        <source>The most turns that each site gets.</source>
        <translation>El máximo de turnos que tiene cada emplazamiento.</translation>
    </message>
    <message>
        <source>Search radius (m, 0 for the range)</source>
        <translation>Radio de búsqueda (m, 0 para usar el alcance)</translation>
    </message>
    <message>
        <source>How far a local search looks in the first round. It shrinks each round.</source>
        <translation>Hasta dónde llega una búsqueda local en la primera ronda. Se reduce en cada ronda.</translation>
    </message>
    <message>
        <source>Communication range (m, 0 for no limit)</source>
        <translation>Alcance de comunicación (m, 0 para no limitar)</translation>
    </message>
    <message>
        <source>In a local search, a site knows only what sites this near have passed on.</source>
        <translation>En una búsqueda local, un emplazamiento solo sabe lo que le han transmitido los que están dentro de esta distancia.</translation>
    </message>
    <message>
        <source>Squares of Grid Partition</source>
        <translation>Cuadrados de Grid Partition</translation>
    </message>
    <message>
        <source>How many squares have the area of the circle that is searched.</source>
        <translation>Cuántos cuadrados suman el área del círculo en que se busca.</translation>
    </message>
    <message>
        <source>Improved sites</source>
        <translation>Emplazamientos mejorados</translation>
    </message>
    <message>
        <source>Coverage at the start (%)</source>
        <translation>Cobertura inicial (%)</translation>
    </message>
    <message>
        <source>Viewsheds computed</source>
        <translation>Cuencas visuales calculadas</translation>
    </message>
    <message>
        <source>{sites} improved</source>
        <translation>{sites} tras la mejora</translation>
    </message>
    <message>
        <source>The start covered {share:.2f}%. Sites moved: {moved}, by up to {metres:,.0f} m. Viewsheds computed: {count:,}.</source>
        <translation>La cobertura inicial era del {share:.2f}%. Emplazamientos movidos: {moved}, hasta {metres:,.0f} m. Cuencas visuales calculadas: {count:,}.</translation>
    </message>
    <message>
        <source>Some kept or existing sites of “{layer}” ({count}) were moved: {names}. To leave them in place, give them as [EXISTING], or use “Revise a plan” (reviseplan).</source>
        <translation>Se movieron algunos emplazamientos conservados o existentes de «{layer}» ({count}): {names}. Para dejarlos en su sitio, indíquelos como [EXISTING], o use «Revisar un plan» (reviseplan).</translation>
    </message>
    <message>
        <source>Install dependencies</source>
        <translation>Instalar dependencias</translation>
    </message>
    <message>
        <source>Downloads the Python packages that ViewSite needs and QGIS lacks.</source>
        <translation>Descarga los paquetes de Python que ViewSite necesita y que QGIS no tiene.</translation>
    </message>
    <message>
        <source>They are numba, PuLP, highspy and chardet, and on some systems scipy, matplotlib and Jinja2. They go into a private folder of your QGIS profile, and no package of QGIS is changed. It needs the internet, and no restart.</source>
        <translation>Son numba, PuLP, highspy y chardet, y en algunos sistemas scipy, matplotlib y Jinja2. Van a una carpeta privada de su perfil de QGIS, y no se cambia ningún paquete de QGIS. Necesita internet, y no hace falta reiniciar.</translation>
    </message>
    <message>
        <source>install, dependencies, packages, pip, numba, setup</source>
        <translation>instalar, dependencias, paquetes, pip, numba, configuración</translation>
    </message>
    <message>
        <source>Also install Dask</source>
        <translation>Instalar también Dask</translation>
    </message>
    <message>
        <source>Only for running on a cluster of machines.</source>
        <translation>Solo para ejecutar en un clúster de equipos.</translation>
    </message>
    <message>
        <source>Installed packages</source>
        <translation>Paquetes instalados</translation>
    </message>
    <message>
        <source>ViewSite is ready. Nothing had to be installed.</source>
        <translation>ViewSite está listo. No hubo que instalar nada.</translation>
    </message>
    <message>
        <source>ViewSite is ready. The packages are in {folder}.</source>
        <translation>ViewSite está listo. Los paquetes están en {folder}.</translation>
    </message>
    <message>
        <source>numba was not tried in QGIS&apos;s own process, where macOS may still refuse it. Save your project before the first run.</source>
        <translation>numba no se probó en el propio proceso de QGIS, donde macOS aún puede rechazarlo. Guarde su proyecto antes de la primera ejecución.</translation>
    </message>
    <message>
        <source>Radio links</source>
        <translation>Radioenlaces</translation>
    </message>
    <message>
        <source>Finds which masts can hear each other, and by what margin.</source>
        <translation>Averigua qué mástiles se oyen entre sí, y con qué margen.</translation>
    </message>
    <message>
        <source>It tests every pair against the terrain, the Earth&apos;s bulge and the Fresnel zone, and says how much the masts must rise. A clear link is geometry, and no promise of signal strength. From 30 to 6000 MHz, each link also has an estimate of its loss and its margin.</source>
        <translation>Comprueba cada par frente al terreno, la curvatura de la Tierra y la zona de Fresnel, e indica cuánto deben subir los mástiles. Un enlace despejado es geometría, y no garantiza la intensidad de la señal. De 30 a 6000 MHz, cada enlace lleva además una estimación de su pérdida y de su margen.</translation>
    </message>
    <message>
        <source>links, radio, intervisibility, Fresnel, profile, network, line of sight</source>
        <translation>enlaces, radio, intervisibilidad, Fresnel, perfil, red, línea de visión</translation>
    </message>
    <message>
        <source>To these points</source>
        <translation>Hasta estos puntos</translation>
    </message>
    <message>
        <source>A second layer. Without it, every pair of the observers is tested once.</source>
        <translation>Una segunda capa. Sin ella, cada par de observadores se comprueba una vez.</translation>
    </message>
    <message>
        <source>Keep the blocked links</source>
        <translation>Conservar los enlaces obstruidos</translation>
    </message>
    <message>
        <source>Untick this for only those with a line of sight.</source>
        <translation>Desmárquelo para obtener solo los que tienen línea de visión.</translation>
    </message>
    <message>
        <source>Obstacles</source>
        <translation>Obstáculos</translation>
    </message>
    <message>
        <source>The worst point of each blocked link.</source>
        <translation>El peor punto de cada enlace obstruido.</translation>
    </message>
    <message>
        <source>Number of clear links</source>
        <translation>Número de enlaces despejados</translation>
    </message>
    <message>
        <source>What each candidate costs, such as the rent of a mast.</source>
        <translation>Lo que cuesta cada candidato, como el alquiler de un mástil.</translation>
    </message>
    <message>
        <source>Cost field</source>
        <translation>Campo de costo</translation>
    </message>
    <message>
        <source>Budget (0 for none)</source>
        <translation>Presupuesto (0 para ninguno)</translation>
    </message>
    <message>
        <source>Above 0 it replaces the number of sites.</source>
        <translation>Si es mayor que 0, sustituye al número de emplazamientos.</translation>
    </message>
    <message>
        <source>Cost of a mount</source>
        <translation>Costo de un soporte</translation>
    </message>
    <message>
        <source>Of a new mast, pole or bracket. Without a catalogue, it is all that a site costs.</source>
        <translation>De un mástil, poste o brazo nuevo. Sin catálogo, es todo lo que cuesta un emplazamiento.</translation>
    </message>
    <message>
        <source>Roads or cables</source>
        <translation>Caminos o cables</translation>
    </message>
    <message>
        <source>A new mount pays for the straight line to the nearest of these features.</source>
        <translation>Un soporte nuevo paga la línea recta hasta el más cercano de estos objetos.</translation>
    </message>
    <message>
        <source>Cost of a metre from a road or cable</source>
        <translation>Costo de un metro desde un camino o cable</translation>
    </message>
    <message>
        <source>It is added to the cost of a new mount.</source>
        <translation>Se suma al costo de un soporte nuevo.</translation>
    </message>
    <message>
        <source>Only on the candidates</source>
        <translation>Solo en los candidatos</translation>
    </message>
    <message>
        <source>Untick it to let new masts on any allowed cell compete with the candidates.</source>
        <translation>Desmárquelo para que los mástiles nuevos, en cualquier celda permitida, compitan con los candidatos.</translation>
    </message>
    <message>
        <source>Catalogue</source>
        <translation>Catálogo</translation>
    </message>
    <message>
        <source>A table of up to 20 models to choose from, with the fields model and price, and any such as observ_hgt, radius, fov, pixels_w, pixels_h or power_dbm. The devices on one cell share its mount.</source>
        <translation>Una tabla de hasta 20 modelos entre los que elegir, con los campos model y price, y otros como observ_hgt, radius, fov, pixels_w, pixels_h o power_dbm. Los equipos de una celda comparten su soporte.</translation>
    </message>
    <message>
        <source>The mean error to stay within. The run takes the fewest rays that do, and warns if none will. With 0, “Directions” decides. The dialog starts with 1.</source>
        <translation>El error medio que no se debe superar. La ejecución usa los mínimos rayos que lo cumplen, y avisa si ninguno basta. Con 0, decide «Direcciones». El diálogo empieza con 1.</translation>
    </message>
    <message>
        <source>Tolerance (%)</source>
        <translation>Tolerancia (%)</translation>
    </message>
    <message>
        <source>Rays from each cell in the total viewshed, rounded up to a multiple of 8. Fewer are faster and rougher.</source>
        <translation>Rayos desde cada celda en la cuenca visual total, redondeados hacia arriba a un múltiplo de 8. Con menos es más rápido y menos preciso.</translation>
    </message>
    <message>
        <source>Directions</source>
        <translation>Direcciones</translation>
    </message>
    <message>
        <source>Adds the coverage that no set of this many sites can exceed. It takes several times as long.</source>
        <translation>Añade la cobertura que ninguna disposición de este tamaño puede superar. Tarda varias veces más.</translation>
    </message>
    <message>
        <source>Find how good the sites could be</source>
        <translation>Calcular lo buenos que podrían ser los emplazamientos</translation>
    </message>
    <message>
        <source>0 follows the setting in QGIS. Results do not depend on it.</source>
        <translation>0 sigue la configuración de QGIS. Los resultados no dependen de este valor.</translation>
    </message>
    <message>
        <source>Threads</source>
        <translation>Hilos</translation>
    </message>
    <message>
        <source>An address such as tcp://scheduler:8786, on a trusted network. Empty uses this machine.</source>
        <translation>Una dirección como tcp://scheduler:8786, en una red de confianza. Si está vacía, se usa este equipo.</translation>
    </message>
    <message>
        <source>Dask scheduler</source>
        <translation>Planificador de Dask</translation>
    </message>
    <message>
        <source>The same seed gives the same sites, unless a search has a time limit and comes near it. Then they depend on the machine&apos;s speed too.</source>
        <translation>La misma semilla da los mismos emplazamientos, salvo que la búsqueda tenga un límite de tiempo y se acerque a él. Entonces dependen también de la velocidad de la máquina.</translation>
    </message>
    <message>
        <source>Random seed</source>
        <translation>Semilla aleatoria</translation>
    </message>
    <message>
        <source>{value} cannot be opened. Check the path and the format.</source>
        <translation>No se puede abrir {value}. Revise la ruta y el formato.</translation>
    </message>
    <message>
        <source>{path} is empty. Download or save it again.</source>
        <translation>{path} está vacío. Vuelva a descargarlo o a guardarlo.</translation>
    </message>
    <message>
        <source>{path} holds features or a table, and no raster.</source>
        <translation>{path} contiene objetos o una tabla, y ningún ráster.</translation>
    </message>
    <message>
        <source>{path} is a raster, and holds no features.</source>
        <translation>{path} es un ráster, y no contiene objetos.</translation>
    </message>
    <message>
        <source>{path} exists, but is no whole SRTM tile. One is named like N37W123.hgt, and has 1201 or 3601 cells a side; this has the size of {side:,.0f}. Download it again, or save it as a GeoTIFF.</source>
        <translation>{path} existe, pero no es una tesela SRTM completa. Estas se llaman como N37W123.hgt y tienen 1201 o 3601 celdas por lado; esta tiene el tamaño de {side:,.0f}. Vuelva a descargarla, o guárdela como GeoTIFF.</translation>
    </message>
    <message>
        <source>{path} exists, but cannot be read. It may be damaged, lack a file that belongs to it, or have another format (GDAL: {reason}).</source>
        <translation>{path} existe, pero no se puede leer. Puede estar dañado, carecer de un archivo que lo acompaña o tener otro formato (GDAL: {reason}).</translation>
    </message>
    <message>
        <source>it holds no single layer</source>
        <translation>no contiene una única capa</translation>
    </message>
    <message>
        <source>Elevation (DEM)</source>
        <translation>Elevación (MDE)</translation>
    </message>
    <message>
        <source>The ground, in any CRS and as downloaded. Results come back on its grid.</source>
        <translation>El terreno, en cualquier SRC y tal como se descargó. Los resultados se devuelven en su cuadrícula.</translation>
    </message>
    <message>
        <source>Elevation band</source>
        <translation>Banda de elevación</translation>
    </message>
    <message>
        <source>The band of the DEM that holds the elevations.</source>
        <translation>La banda del MDE que contiene las elevaciones.</translation>
    </message>
    <message>
        <source>Elevation unit</source>
        <translation>Unidad de elevación</translation>
    </message>
    <message>
        <source>Automatic takes the band&apos;s unit, then the vertical CRS&apos;s, then that of a CRS in feet, else metres.</source>
        <translation>«Automático» toma la unidad de la banda, luego la del SRC vertical, luego la de un SRC en pies y, si no, metros.</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>Automático</translation>
    </message>
    <message>
        <source>Centimetres</source>
        <translation>Centímetros</translation>
    </message>
    <message>
        <source>Nothing can see it, so with it the coverage never reaches 100%.</source>
        <translation>Nada puede verlo, así que con él la cobertura nunca llega al 100%.</translation>
    </message>
    <message>
        <source>Count the ground under buildings and trees</source>
        <translation>Contar el suelo bajo edificios y árboles</translation>
    </message>
    <message>
        <source>Surface model (DSM)</source>
        <translation>Modelo de superficie (MDS)</translation>
    </message>
    <message>
        <source>The tops of trees and buildings. They block the view wherever they are at least 0.5 m above the ground.</source>
        <translation>Un ráster que bloquea la vista donde está al menos 0.5 m sobre el suelo.</translation>
    </message>
    <message>
        <source>The surface model holds heights above the ground</source>
        <translation>El modelo de superficie contiene alturas sobre el suelo</translation>
    </message>
    <message>
        <source>Tick this for a raster of canopy or building heights, not elevations.</source>
        <translation>Marque esta opción para un ráster de alturas del dosel o de edificios, no de elevaciones.</translation>
    </message>
    <message>
        <source>Band of the surface model</source>
        <translation>Banda del modelo de superficie</translation>
    </message>
    <message>
        <source>What has to be seen: polygons, lines or points. Without them, every cell counts.</source>
        <translation>Polígonos, líneas o puntos. Sin ellos, cuentan todas las celdas.</translation>
    </message>
    <message>
        <source>Area to cover</source>
        <translation>Zona a cubrir</translation>
    </message>
    <message>
        <source>A number for each target. Points in one cell add up; overlapping lines or polygons take the largest.</source>
        <translation>Un número para cada objetivo. Los puntos de una misma celda se suman; las líneas o los polígonos superpuestos toman el mayor.</translation>
    </message>
    <message>
        <source>Importance field</source>
        <translation>Campo de importancia</translation>
    </message>
    <message>
        <source>Tick this if a polygon&apos;s or line&apos;s number is a total, such as its people. It is then shared among its cells, and overlaps add up.</source>
        <translation>Márquelo si el número de un polígono o una línea es un total, como sus habitantes. Entonces se reparte entre sus celdas, y los solapes se suman.</translation>
    </message>
    <message>
        <source>The importance field holds counts</source>
        <translation>El campo de importancia contiene recuentos</translation>
    </message>
    <message>
        <source>A 0/1 mask or graded importance, on any grid. Nodata is 0. It multiplies the targets.</source>
        <translation>Una máscara 0/1 o una importancia graduada, en cualquier cuadrícula. Las celdas sin datos valen 0. Multiplica los objetivos.</translation>
    </message>
    <message>
        <source>Importance raster</source>
        <translation>Ráster de importancia</translation>
    </message>
    <message>
        <source>Tick this for people or animals in each cell, so that aligning the raster to the DEM keeps its total.</source>
        <translation>Marque esta opción para personas o animales por celda, de modo que el ráster conserve su total al alinearlo con el MDE.</translation>
    </message>
    <message>
        <source>The importance raster holds counts</source>
        <translation>El ráster de importancia contiene recuentos</translation>
    </message>
    <message>
        <source>Band of the importance raster</source>
        <translation>Banda del ráster de importancia</translation>
    </message>
    <message>
        <source>Height field</source>
        <translation>Campo de altura</translation>
    </message>
    <message>
        <source>Each building&apos;s height above the ground.</source>
        <translation>La altura de cada edificio sobre el suelo.</translation>
    </message>
    <message>
        <source>The height field holds</source>
        <translation>El campo de altura contiene</translation>
    </message>
    <message>
        <source>A roof&apos;s elevation has to be on the same datum as the DEM.</source>
        <translation>La elevación de un tejado debe tener el mismo datum que el MDE.</translation>
    </message>
    <message>
        <source>The height above the ground</source>
        <translation>La altura sobre el suelo</translation>
    </message>
    <message>
        <source>Storeys, of 3 m each</source>
        <translation>Plantas, de 3 m cada una</translation>
    </message>
    <message>
        <source>The roof&apos;s elevation</source>
        <translation>La elevación del tejado</translation>
    </message>
    <message>
        <source>Default height (m)</source>
        <translation>Altura predeterminada (m)</translation>
    </message>
    <message>
        <source>For buildings with no height of their own.</source>
        <translation>Para los edificios sin altura propia.</translation>
    </message>
    <message>
        <source>Water</source>
        <translation>Agua</translation>
    </message>
    <message>
        <source>Water blocks the view like ground, takes no generated site, and need not be seen. The sea is found as blocks of cells at exactly 0 m.</source>
        <translation>El agua tapa la vista como el suelo, no admite emplazamientos generados y no hace falta verla. El mar se detecta como bloques de celdas a exactamente 0 m.</translation>
    </message>
    <message>
        <source>None: everything is ground</source>
        <translation>Ninguna: todo es suelo</translation>
    </message>
    <message>
        <source>Find the sea</source>
        <translation>Detectar el mar</translation>
    </message>
    <message>
        <source>Everything at or below the water level</source>
        <translation>Todo lo que esté al nivel del agua o por debajo</translation>
    </message>
    <message>
        <source>Water has to be seen too</source>
        <translation>El agua también debe verse</translation>
    </message>
    <message>
        <source>As for a coast guard.</source>
        <translation>Como para la vigilancia costera.</translation>
    </message>
    <message>
        <source>For a DEM with a sea bed, a lake, or the sea as nodata.</source>
        <translation>Para un MDE con fondo marino, un lago, o el mar como sin datos.</translation>
    </message>
    <message>
        <source>Water level (m)</source>
        <translation>Nivel del agua (m)</translation>
    </message>
    <message>
        <source>For a raster with several bands.</source>
        <translation>Para un ráster con varias bandas.</translation>
    </message>
    <message>
        <source>Masts that are farther apart have no link.</source>
        <translation>Los mástiles más separados no tienen enlace.</translation>
    </message>
    <message>
        <source>Longest link (m, 0 for no limit)</source>
        <translation>Enlace más largo (m, 0 sin límite)</translation>
    </message>
    <message>
        <source>It sets the width of the Fresnel zone. A clear link is geometry, and no promise of signal strength.</source>
        <translation>Fija la anchura de la zona de Fresnel. Un enlace despejado es geometría, y no garantiza la intensidad de la señal.</translation>
    </message>
    <message>
        <source>Frequency (MHz, 0 for line of sight)</source>
        <translation>Frecuencia (MHz, 0 para línea de visión)</translation>
    </message>
    <message>
        <source>Of the first zone&apos;s radius, from 0 to 1.</source>
        <translation>Del radio de la primera zona, de 0 a 1.</translation>
    </message>
    <message>
        <source>Share of the Fresnel zone to keep clear</source>
        <translation>Parte de la zona de Fresnel que debe quedar libre</translation>
    </message>
    <message>
        <source>It is 1 − 1/k, up to 1. The standard atmosphere&apos;s k-factor of 4/3 is 0.25.</source>
        <translation>Es 1 − 1/k, hasta 1. El factor k de 4/3 de la atmósfera estándar es 0.25.</translation>
    </message>
    <message>
        <source>Refraction coefficient of links</source>
        <translation>Coeficiente de refracción de los enlaces</translation>
    </message>
    <message>
        <source>100 mW is 20 dBm, and 1 W is 30. A point&apos;s field power_dbm wins.</source>
        <translation>100 mW son 20 dBm, y 1 W son 30. Prevalece el campo power_dbm de un punto.</translation>
    </message>
    <message>
        <source>Transmit power (dBm)</source>
        <translation>Potencia de emisión (dBm)</translation>
    </message>
    <message>
        <source>Less the loss of its cable. A point&apos;s field gain_dbi wins.</source>
        <translation>Descontada la pérdida de su cable. Prevalece el campo gain_dbi de un punto.</translation>
    </message>
    <message>
        <source>Gain of a mast&apos;s antenna (dBi)</source>
        <translation>Ganancia de la antena de un mástil (dBi)</translation>
    </message>
    <message>
        <source>The weakest signal that the receiver can use, from its data sheet.</source>
        <translation>La señal más débil que puede usar el receptor, según su ficha.</translation>
    </message>
    <message>
        <source>Sensitivity (dBm)</source>
        <translation>Sensibilidad (dBm)</translation>
    </message>
    <message>
        <source>For what the model does not know, such as hedges and walls. Measured losses can be 10 to 25 dB higher than its own.</source>
        <translation>Para lo que el modelo no conoce, como setos y paredes. Las pérdidas medidas pueden superar las suyas entre 10 y 25 dB.</translation>
    </message>
    <message>
        <source>Extra loss (dB)</source>
        <translation>Pérdida adicional (dB)</translation>
    </message>
    <message>
        <source>For points of the second layer that bring none, such as homes. Empty takes the masts&apos;.</source>
        <translation>Para los puntos de la segunda capa que no la traen, como viviendas. Vacío toma la de los mástiles.</translation>
    </message>
    <message>
        <source>Height of the far points (m)</source>
        <translation>Altura de los puntos lejanos (m)</translation>
    </message>
    <message>
        <source>Gain of the far points&apos; antennas (dBi)</source>
        <translation>Ganancia de las antenas de los puntos lejanos (dBi)</translation>
    </message>
    <message>
        <source>Lines between the mast tops, with their clearances, budgets and bearings.</source>
        <translation>Líneas entre las puntas de los mástiles, con sus holguras, balances y rumbos.</translation>
    </message>
    <message>
        <source>Links</source>
        <translation>Enlaces</translation>
    </message>
    <message>
        <source>Each new site has to reach an existing one over clear links. With none, all form one network.</source>
        <translation>Cada emplazamiento nuevo debe llegar a uno existente por enlaces despejados. Si no hay ninguno, todos forman una sola red.</translation>
    </message>
    <message>
        <source>The sites must be linked</source>
        <translation>Los emplazamientos deben estar enlazados</translation>
    </message>
    <message>
        <source>Links from a new site to the nearest existing one.</source>
        <translation>Enlaces desde un emplazamiento nuevo hasta el existente más cercano.</translation>
    </message>
    <message>
        <source>Most hops (0 for no limit)</source>
        <translation>Máximo de saltos (0 sin límite)</translation>
    </message>
    <message>
        <source>Goal</source>
        <translation>Meta</translation>
    </message>
    <message>
        <source>The first two place at most the number of sites, or spend the budget. The third meets the target coverage, 100% if that is empty.</source>
        <translation>Las dos primeras colocan como máximo el número de emplazamientos, o gastan el presupuesto. La tercera alcanza la cobertura objetivo, el 100% si está vacía.</translation>
    </message>
    <message>
        <source>Most coverage</source>
        <translation>Máxima cobertura</translation>
    </message>
    <message>
        <source>Coverage with backup</source>
        <translation>Cobertura con respaldo</translation>
    </message>
    <message>
        <source>Fewest or cheapest sites</source>
        <translation>Menos emplazamientos o los más baratos</translation>
    </message>
    <message>
        <source>Weight of backup (0 to 1)</source>
        <translation>Peso del respaldo (0 a 1)</translation>
    </message>
    <message>
        <source>For coverage with backup: the share of the goal given to being seen twice.</source>
        <translation>Para la cobertura con respaldo: la parte de la meta que se asigna a lo visto dos veces.</translation>
    </message>
    <message>
        <source>Candidates, if none are given</source>
        <translation>Candidatos, si no se indican</translation>
    </message>
    <message>
        <source>Automatic generates them from the total viewshed, and gives the most coverage.</source>
        <translation>Automático los genera a partir de la cuenca visual total, y da la mayor cobertura.</translation>
    </message>
    <message>
        <source>Cells visited by Nelder-Mead</source>
        <translation>Celdas visitadas por Nelder-Mead</translation>
    </message>
    <message>
        <source>Number of candidates (0 for automatic)</source>
        <translation>Número de candidatos (0 para automático)</translation>
    </message>
    <message>
        <source>The most to generate. More may find better sites, and take longer to solve.</source>
        <translation>El máximo que se genera. Con más se pueden hallar mejores emplazamientos, pero se tarda más en resolver.</translation>
    </message>
    <message>
        <source>Cells in the solver&apos;s sample (0 for automatic)</source>
        <translation>Celdas de la muestra del optimizador (0 para automático)</translation>
    </message>
    <message>
        <source>The size of the sample. Automatic uses every cell, unless a solver is chosen and the problem is large.</source>
        <translation>El tamaño de la muestra. Automático usa todas las celdas, salvo que se elija un optimizador y el problema sea grande.</translation>
    </message>
    <message>
        <source>Solver</source>
        <translation>Solucionador</translation>
    </message>
    <message>
        <source>Automatic searches directly, and leaves the proof of small problems to HiGHS. Gurobi and CPLEX need their own Python packages and licences.</source>
        <translation>Automático busca directamente, y deja a HiGHS la demostración de los problemas pequeños. Gurobi y CPLEX necesitan sus propios paquetes de Python y licencias.</translation>
    </message>
    <message>
        <source>For each solve, from its first sites on. When it runs out, the best sites so far come back, with a bound that may be looser. A search that stops gaining ends sooner.</source>
        <translation>Para cada resolución, desde su primera disposición. Al agotarse, se devuelven los mejores emplazamientos hasta entonces, con una cota que puede ser menos ajustada. Una búsqueda que deja de mejorar termina antes.</translation>
    </message>
    <message>
        <source>Time limit (s)</source>
        <translation>Límite de tiempo (s)</translation>
    </message>
    <message>
        <source>The solver stops once it is proven this close to the best.</source>
        <translation>El solucionador se detiene cuando demuestra estar así de cerca del óptimo.</translation>
    </message>
    <message>
        <source>Optimality gap (%)</source>
        <translation>Brecha de optimalidad (%)</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>Informe</translation>
    </message>
    <message>
        <source>HTML files (*.html)</source>
        <translation>Archivos HTML (*.html)</translation>
    </message>
    <message>
        <source>One file with the map, the figures and the settings, to hand on or print.</source>
        <translation>Un solo archivo con el mapa, las cifras y la configuración, para compartir o imprimir.</translation>
    </message>
    <message>
        <source>Plan</source>
        <translation>Plan</translation>
    </message>
    <message>
        <source>One GeoPackage with every site and every setting, to edit, revise, compare and hand on.</source>
        <translation>Un GeoPackage con todos los emplazamientos y ajustes, para editar, revisar, comparar y entregar.</translation>
    </message>
    <message>
        <source>Its layer of sites, with any unsaved edits, or the path of its file.</source>
        <translation>Su capa de emplazamientos, con las ediciones sin guardar, o la ruta de su archivo.</translation>
    </message>
    <message>
        <source>How many sites, existing ones too, see each cell.</source>
        <translation>Cuántos emplazamientos, incluidos los existentes, ven cada celda.</translation>
    </message>
    <message>
        <source>Coverage</source>
        <translation>Cobertura</translation>
    </message>
    <message>
        <source>The unseen parts of the area to cover, as polygons, heaviest first.</source>
        <translation>Las partes no vistas de la zona a cubrir, como polígonos, de mayor a menor peso.</translation>
    </message>
    <message>
        <source>Gaps</source>
        <translation>Huecos</translation>
    </message>
    <message>
        <source>Points at cell centres, with each one&apos;s share of the coverage and its sight fields.</source>
        <translation>Puntos en los centros de las celdas, cada uno con su parte de la cobertura y sus campos de visión.</translation>
    </message>
    <message>
        <source>Seen at least once (%)</source>
        <translation>Visto al menos una vez (%)</translation>
    </message>
    <message>
        <source>Seen by the existing sites alone (%)</source>
        <translation>Visto solo con los emplazamientos existentes (%)</translation>
    </message>
    <message>
        <source>Seen at least twice (%)</source>
        <translation>Visto al menos dos veces (%)</translation>
    </message>
    <message>
        <source>Bound on the coverage, or with backup on the weighted score (%)</source>
        <translation>Cota de la cobertura o, con respaldo, de la puntuación ponderada (%)</translation>
    </message>
    <message>
        <source>No set of sites meets what is asked below this count or cost</source>
        <translation>Ningún conjunto cumple lo pedido por debajo de este número o costo</translation>
    </message>
    <message>
        <source>The bound is proven</source>
        <translation>La cota está demostrada</translation>
    </message>
    <message>
        <source>Cost of the new sites, if they have costs</source>
        <translation>Costo de los emplazamientos nuevos, si tienen costos</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Estado</translation>
    </message>
    <message>
        <source>Coverage of the solver&apos;s sample (%)</source>
        <translation>Cobertura de la muestra del optimizador (%)</translation>
    </message>
    <message>
        <source>The most pixels a metre with which any camera shows each cell, whatever is needed there. It is 0 where no camera has the cell in its frame.</source>
        <translation>El máximo de píxeles por metro con que alguna cámara muestra cada celda, sea cual sea la exigencia. Es 0 donde ninguna cámara tiene la celda en su encuadre.</translation>
    </message>
    <message>
        <source>Pixel density</source>
        <translation>Densidad de píxeles</translation>
    </message>
    <message>
        <source>Points to choose the sites from. Without them, they are generated.</source>
        <translation>Puntos entre los que elegir los emplazamientos. Si no se indican, se generan.</translation>
    </message>
    <message>
        <source>Polygons that a site must lie in, or roads or points to be near. Without them, anywhere.</source>
        <translation>Polígonos en los que debe estar un emplazamiento, o caminos o puntos que tener cerca. Sin ellos, en cualquier lugar.</translation>
    </message>
    <message>
        <source>Where sites may go</source>
        <translation>Dónde pueden ir los emplazamientos</translation>
    </message>
    <message>
        <source>On the ground, in any CRS. With 0, a line allows the cells that it crosses.</source>
        <translation>Sobre el terreno, en cualquier SRC. Con 0, una línea permite las celdas que cruza.</translation>
    </message>
    <message>
        <source>Distance from allowed features (m)</source>
        <translation>Distancia a los elementos permitidos (m)</translation>
    </message>
    <message>
        <source>A site may stand where this is neither 0 nor nodata.</source>
        <translation>Puede haber un emplazamiento donde esto no sea 0 ni sin datos.</translation>
    </message>
    <message>
        <source>Where sites may go, as a raster</source>
        <translation>Zona permitida, como ráster</translation>
    </message>
    <message>
        <source>Polygons that no site may lie in.</source>
        <translation>Polígonos en los que no puede haber ningún emplazamiento.</translation>
    </message>
    <message>
        <source>Where sites may not go</source>
        <translation>Zona prohibida</translation>
    </message>
    <message>
        <source>Cells on steeper ground take no site.</source>
        <translation>Las celdas con mayor pendiente no admiten emplazamientos.</translation>
    </message>
    <message>
        <source>Steepest ground for a site (°)</source>
        <translation>Pendiente máxima para un emplazamiento (°)</translation>
    </message>
    <message>
        <source>From each new site to every other, existing ones too.</source>
        <translation>De cada emplazamiento nuevo a todos los demás, también los existentes.</translation>
    </message>
    <message>
        <source>Least distance between sites (m)</source>
        <translation>Distancia mínima entre emplazamientos (m)</translation>
    </message>
    <message>
        <source>Below 360, each site also chooses where it looks. A point with a sector of its own keeps that width.</source>
        <translation>Por debajo de 360, cada emplazamiento elige también hacia dónde mira. Un punto con sector propio conserva esa anchura.</translation>
    </message>
    <message>
        <source>Field of view (°)</source>
        <translation>Campo de visión (°)</translation>
    </message>
    <message>
        <source>The headings that are tried, from grid north. With 0, or if a script leaves it out, it is 15°, or a whole part of that for a narrower view.</source>
        <translation>Las orientaciones que se prueban, desde el norte de la cuadrícula. Con 0, o si un script lo omite, es de 15°, o una fracción exacta de 15° para una vista más estrecha.</translation>
    </message>
    <message>
        <source>Step between headings (°, 0 for automatic)</source>
        <translation>Paso entre orientaciones (°, 0 para automático)</translation>
    </message>
    <message>
        <source>The most sites to place. With no target coverage either, it is five.</source>
        <translation>El máximo de emplazamientos que se colocan. Si no se indican ni este ni la cobertura objetivo, son cinco.</translation>
    </message>
    <message>
        <source>The share of the area to cover that has to be seen.</source>
        <translation>La proporción de la zona a cubrir que debe verse.</translation>
    </message>
    <message>
        <source>Target coverage (%)</source>
        <translation>Cobertura objetivo (%)</translation>
    </message>
    <message>
        <source>Points in any CRS, or a CSV file with longitude and latitude columns.</source>
        <translation>Puntos en cualquier SRC, o un archivo CSV con columnas longitude y latitude.</translation>
    </message>
    <message>
        <source>Observers</source>
        <translation>Observadores</translation>
    </message>
    <message>
        <source>Points already built. What they see counts as covered.</source>
        <translation>Puntos ya construidos. Lo que ven cuenta como cubierto.</translation>
    </message>
    <message>
        <source>Existing sites</source>
        <translation>Emplazamientos existentes</translation>
    </message>
    <message>
        <source>For those with no height field. Empty takes the observer height.</source>
        <translation>Para los que no tienen campo de altura. Si se deja vacío, se usa la altura del observador.</translation>
    </message>
    <message>
        <source>Height of existing sites (m)</source>
        <translation>Altura de los emplazamientos existentes (m)</translation>
    </message>
    <message>
        <source>Observer height (m)</source>
        <translation>Altura del observador (m)</translation>
    </message>
    <message>
        <source>The height of the eye, camera or antenna above the ground.</source>
        <translation>La altura del ojo, la cámara o la antena sobre el suelo.</translation>
    </message>
    <message>
        <source>The height above the ground of what has to be seen.</source>
        <translation>La altura sobre el suelo de lo que debe verse.</translation>
    </message>
    <message>
        <source>Range (m, 0 for no limit)</source>
        <translation>Alcance (m, 0 para no limitar)</translation>
    </message>
    <message>
        <source>The farthest that an observer sees. A limit makes every run faster.</source>
        <translation>La distancia máxima a la que ve un observador. Un límite acelera todas las ejecuciones.</translation>
    </message>
    <message>
        <source>Minimum distance (m)</source>
        <translation>Distancia mínima (m)</translation>
    </message>
    <message>
        <source>Anything nearer is not seen, but still blocks the view.</source>
        <translation>Lo que esté más cerca no se ve, pero sigue bloqueando la vista.</translation>
    </message>
    <message>
        <source>Azimuth from (°)</source>
        <translation>Acimut inicial (°)</translation>
    </message>
    <message>
        <source>Where the view starts, clockwise from grid north.</source>
        <translation>Dónde empieza la vista, en sentido horario desde el norte de cuadrícula.</translation>
    </message>
    <message>
        <source>Azimuth to (°)</source>
        <translation>Acimut final (°)</translation>
    </message>
    <message>
        <source>Where the view ends. From 300 to 60 looks through north.</source>
        <translation>Dónde termina la vista. De 300 a 60 pasa por el norte.</translation>
    </message>
    <message>
        <source>Lowest vertical angle (°)</source>
        <translation>Ángulo vertical mínimo (°)</translation>
    </message>
    <message>
        <source>From the horizontal; -90 is straight down.</source>
        <translation>Desde la horizontal; -90 es directamente hacia abajo.</translation>
    </message>
    <message>
        <source>Highest vertical angle (°)</source>
        <translation>Ángulo vertical máximo (°)</translation>
    </message>
    <message>
        <source>From the horizontal; 90 is straight up.</source>
        <translation>Desde la horizontal; 90 es directamente hacia arriba.</translation>
    </message>
    <message>
        <source>Observers stand on</source>
        <translation>Los observadores están sobre</translation>
    </message>
    <message>
        <source>Choose the surface for cameras on roofs. Targets always stand on the ground.</source>
        <translation>Elija la superficie para cámaras en tejados. Los objetivos siempre están sobre el suelo.</translation>
    </message>
    <message>
        <source>The ground</source>
        <translation>El suelo</translation>
    </message>
    <message>
        <source>The surface (roofs and treetops)</source>
        <translation>La superficie (tejados y copas de árboles)</translation>
    </message>
    <message>
        <source>Earth&apos;s curvature</source>
        <translation>Curvatura terrestre</translation>
    </message>
    <message>
        <source>Lower distant terrain as the Earth curves away.</source>
        <translation>Bajar el terreno lejano según la curvatura de la Tierra.</translation>
    </message>
    <message>
        <source>Refraction coefficient</source>
        <translation>Coeficiente de refracción</translation>
    </message>
    <message>
        <source>How much the air bends the line: 0.13 for light, 0.25 for radio, and at most 1.</source>
        <translation>Cuánto curva el aire la línea: 0.13 para la luz, 0.25 para la radio, y como mucho 1.</translation>
    </message>
    <message>
        <source>Use the points&apos; own sight fields</source>
        <translation>Usar los campos de visión de los puntos</translation>
    </message>
    <message>
        <source>Fields such as observ_hgt and radius, or Esri&apos;s OFFSETA and RADIUS2, override the values here for their point.</source>
        <translation>Campos como observ_hgt y radius, u OFFSETA y RADIUS2 de Esri, prevalecen para su punto sobre los valores indicados aquí.</translation>
    </message>
    <message>
        <source>Requirements</source>
        <translation>Requisitos</translation>
    </message>
    <message>
        <source>Layers of districts, roads or assets. Each feature has to be covered, as its fields need_pct and times say.</source>
        <translation>Capas de distritos, caminos o bienes. Cada objeto debe quedar cubierto según sus campos need_pct y times.</translation>
    </message>
    <message>
        <source>For the fewest or cheapest sites that do so, set the target coverage to 0.</source>
        <translation>Para los emplazamientos más escasos o baratos que lo logren, ponga la meta de cobertura en 0.</translation>
    </message>
    <message>
        <source>Share that a requirement needs (%)</source>
        <translation>Parte que necesita un requisito (%)</translation>
    </message>
    <message>
        <source>For the features that have no need_pct.</source>
        <translation>Para los objetos que no tienen need_pct.</translation>
    </message>
    <message>
        <source>With any one site down</source>
        <translation>Con cualquier emplazamiento caído</translation>
    </message>
    <message>
        <source>The requirements, any target coverage and any network still hold if one site fails.</source>
        <translation>Los requisitos, la meta de cobertura y la red se mantienen aunque falle un emplazamiento.</translation>
    </message>
    <message>
        <source>A row for each requirement: what it needs and gets, and why it fails if it does.</source>
        <translation>Una fila por requisito: lo que necesita, lo que obtiene y, si falla, por qué.</translation>
    </message>
    <message>
        <source>Compliance</source>
        <translation>Cumplimiento</translation>
    </message>
    <message>
        <source>Number of requirements that fail</source>
        <translation>Número de requisitos que fallan</translation>
    </message>
    <message>
        <source>Plan report</source>
        <translation>Informe del plan</translation>
    </message>
    <message>
        <source>Reports on a plan with nothing to fill in, or compares two plans.</source>
        <translation>Informa sobre un plan sin nada que rellenar, o compara dos planes.</translation>
    </message>
    <message>
        <source>It uses the plan&apos;s own settings, so its figures are those of the run that made the plan, or of the sites as you have edited them. It says which sites must be built exactly in place, and can show where else each could stand.</source>
        <translation>Usa los ajustes del propio plan, así que sus cifras son las de la ejecución que lo creó, o las de los emplazamientos tal como los haya editado. Dice cuáles deben construirse exactamente en su lugar, y puede mostrar dónde más podría estar cada uno.</translation>
    </message>
    <message>
        <source>plan, report, compare, room, alternatives, sensitivity, KMZ, Google Earth</source>
        <translation>plan, informe, comparar, margen, alternativas, sensibilidad, KMZ, Google Earth</translation>
    </message>
    <message>
        <source>For Google Earth and phones (KMZ)</source>
        <translation>Para Google Earth y teléfonos (KMZ)</translation>
    </message>
    <message>
        <source>KMZ files (*.kmz)</source>
        <translation>Archivos KMZ (*.kmz)</translation>
    </message>
    <message>
        <source>The sites, the links and the coverage, to take into the field.</source>
        <translation>Los emplazamientos, los enlaces y la cobertura, para llevar al campo.</translation>
    </message>
    <message>
        <source>Earlier plan to compare it with</source>
        <translation>Plan anterior con el que compararlo</translation>
    </message>
    <message>
        <source>Title</source>
        <translation>Título</translation>
    </message>
    <message>
        <source>The report&apos;s heading. Empty takes the name of the plan&apos;s file.</source>
        <translation>El encabezado del informe. Vacío toma el nombre del archivo del plan.</translation>
    </message>
    <message>
        <source>Share that a site must keep (%)</source>
        <translation>Proporción que debe conservar un emplazamiento (%)</translation>
    </message>
    <message>
        <source>Of what it alone adds, on any cell of its room and at its lowest height.</source>
        <translation>De lo que solo él añade, en cualquier celda de su margen y a su altura mínima.</translation>
    </message>
    <message>
        <source>Room of each site</source>
        <translation>Margen de cada emplazamiento</translation>
    </message>
    <message>
        <source>The allowed cells on which each new site keeps that share, while the others stay.</source>
        <translation>Las celdas permitidas en las que cada emplazamiento nuevo conserva esa proporción, con los demás en su sitio.</translation>
    </message>
    <message>
        <source>Alternatives</source>
        <translation>Alternativas</translation>
    </message>
    <message>
        <source>Up to three other places for each new site, with the coverage if it stood there.</source>
        <translation>Hasta otros tres lugares para cada emplazamiento nuevo, con la cobertura si estuviera allí.</translation>
    </message>
    <message>
        <source>Where one more site adds the most</source>
        <translation>Dónde añade más un emplazamiento adicional</translation>
    </message>
    <message>
        <source>Up to three places to choose from, each with the coverage that it would give.</source>
        <translation>Hasta tres lugares para elegir, cada uno con la cobertura que daría.</translation>
    </message>
    <message>
        <source>What is added</source>
        <translation>Lo que se añade</translation>
    </message>
    <message>
        <source>0 is not covered, 1 by existing sites, 2 only by new ones. In a comparison, 1 is covered by both plans, 2 is gained and 3 is lost.</source>
        <translation>0 no está cubierto, 1 lo cubren los existentes y 2 solo los nuevos. En una comparación, 1 lo cubren ambos planes, 2 se gana y 3 se pierde.</translation>
    </message>
    <message>
        <source>Seen by the earlier plan (%)</source>
        <translation>Visto por el plan anterior (%)</translation>
    </message>
    <message>
        <source>The plan&apos;s bound (%), while it holds</source>
        <translation>Cota del plan (%), mientras sea válida</translation>
    </message>
    <message>
        <source>That leaves out what “{plan}” has refused since it was made, with which it covered {coverage:.1f}%.</source>
        <translation>Eso omite lo que «{plan}» ha rechazado desde que se creó, con lo que cubría el {coverage:.1f}%.</translation>
    </message>
    <message>
        <source>Compared with {plan}</source>
        <translation>Comparado con {plan}</translation>
    </message>
    <message>
        <source>These sites break a rule of the plan: {names}.</source>
        <translation>Estos emplazamientos incumplen una regla del plan: {names}.</translation>
    </message>
    <message>
        <source>The plan&apos;s bound holds no longer, since these inputs have changed: {names}.</source>
        <translation>La cota del plan ya no es válida, porque han cambiado estas entradas: {names}.</translation>
    </message>
    <message>
        <source>“{path}” is a plan of format {version}, and this ViewSite reads up to {known}. Install the newest ViewSite with Plugins ▸ Manage and Install Plugins.</source>
        <translation>«{path}» es un plan de formato {version}, y este ViewSite lee hasta el {known}. Instale el ViewSite más reciente con Complementos ▸ Administrar e instalar complementos.</translation>
    </message>
    <message>
        <source>The plan “{path}” uses “{name}”, which this ViewSite does not know. Install the newest ViewSite with Plugins ▸ Manage and Install Plugins.</source>
        <translation>El plan «{path}» usa «{name}», que este ViewSite no conoce. Instale el ViewSite más reciente con Complementos ▸ Administrar e instalar complementos.</translation>
    </message>
    <message>
        <source>The plan “{path}” is damaged: its table {table} is missing or has been changed. Use a copy from before, or give its sites to a siting dialog to make a new plan.</source>
        <translation>El plan «{path}» está dañado: su tabla {table} falta o se ha modificado. Use una copia anterior, o dé sus emplazamientos a un diálogo de emplazamiento para crear un plan nuevo.</translation>
    </message>
    <message>
        <source>The sites of the plan “{path}” lack the fields {fields}. Add them again.</source>
        <translation>A los emplazamientos del plan «{path}» les faltan los campos {fields}. Vuelva a añadirlos.</translation>
    </message>
    <message>
        <source>Site {site} of “{path}” has the status “{status}”. Give one of: {known}.</source>
        <translation>El emplazamiento {site} de «{path}» tiene el estado «{status}». Indique uno de estos: {known}.</translation>
    </message>
    <message>
        <source>Two rows have the number {site}. The later one becomes site {new}.</source>
        <translation>Dos filas tienen el número {site}. La segunda pasa a ser el emplazamiento {new}.</translation>
    </message>
    <message>
        <source>Plan: {title}</source>
        <translation>Plan: {title}</translation>
    </message>
    <message>
        <source>[KMZ] needs a DEM with a CRS of the Earth. Assign one, or skip that output.</source>
        <translation>[KMZ] necesita un MDE con un SRC de la Tierra. Asígnele uno, u omita esa salida.</translation>
    </message>
    <message>
        <source>Relay</source>
        <translation>Repetidor</translation>
    </message>
    <message>
        <source>[{parameter}] cannot be written.</source>
        <translation>No se puede escribir [{parameter}].</translation>
    </message>
    <message>
        <source>What each camera covers</source>
        <translation>Lo que cubre cada cámara</translation>
    </message>
    <message>
        <source>Bill of materials</source>
        <translation>Lista de materiales</translation>
    </message>
    <message>
        <source>Sites added: {added}. Dropped: {dropped}. Moved: {moved}.</source>
        <translation>Emplazamientos añadidos: {added}. Descartados: {dropped}. Movidos: {moved}.</translation>
    </message>
    <message>
        <source>The coverage goes from {before:.1f}% to {after:.1f}%. It gains {gained} ({gained_area}) and loses {lost} ({lost_area}).</source>
        <translation>La cobertura pasa del {before:.1f}% al {after:.1f}%. Gana {gained} ({gained_area}) y pierde {lost} ({lost_area}).</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>Añadido</translation>
    </message>
    <message>
        <source>Dropped</source>
        <translation>Descartado</translation>
    </message>
    <message>
        <source>Moved</source>
        <translation>Movido</translation>
    </message>
    <message>
        <source>Another height or heading</source>
        <translation>Otra altura u orientación</translation>
    </message>
    <message>
        <source>Site</source>
        <translation>Emplazamiento</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>Cambio</translation>
    </message>
    <message>
        <source>Distance</source>
        <translation>Distancia</translation>
    </message>
    <message>
        <source>The lowest height, and every cell of a site&apos;s room, keeps the network together.</source>
        <translation>La altura mínima, y cada celda del margen de un emplazamiento, mantienen unida la red.</translation>
    </message>
    <message>
        <source>Sensitive</source>
        <translation>Sensible</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>Sí</translation>
    </message>
    <message>
        <source>Kept two cells away</source>
        <translation>Conserva a dos celdas</translation>
    </message>
    <message>
        <source>Each figure is for one site, while the others stay. It is sensitive if it keeps on average under {share:g}% of what it alone adds, when it is built up to two cells from its place. A dash means that it adds nothing, or has no such cell to go to. The lowest height, and every cell of its room, keeps {share:g}% and any links.</source>
        <translation>Cada cifra es de un emplazamiento, con los demás en su sitio. Es sensible si, construido hasta a dos celdas de su lugar, conserva de media menos del {share:g}% de lo que solo él añade. Un guion indica que no añade nada, o que no tiene ninguna celda así adonde ir. La altura mínima, y cada celda de su margen, conservan el {share:g}% y los enlaces que haya.</translation>
    </message>
    <message>
        <source>A site&apos;s room and its alternatives also keep all that the plan meets. A move of a cell may fail a requirement, whatever the share.</source>
        <translation>El margen de un emplazamiento y sus alternativas conservan también todo lo que el plan cumple. Moverlo una celda puede incumplir un requisito, sea cual sea la proporción.</translation>
    </message>
    <message>
        <source>Lowest height</source>
        <translation>Altura mínima</translation>
    </message>
    <message>
        <source>Cells of room</source>
        <translation>Celdas de margen</translation>
    </message>
    <message>
        <source>Best alternative</source>
        <translation>Mejor alternativa</translation>
    </message>
    <message>
        <source>Ask for [ROOM] or [ALTERNATIVES] to see where else each site could stand.</source>
        <translation>Pida [ROOM] o [ALTERNATIVES] para ver dónde más podría estar cada emplazamiento.</translation>
    </message>
    <message>
        <source>How exactly each site must be built</source>
        <translation>Con qué exactitud debe construirse cada emplazamiento</translation>
    </message>
    <message>
        <source>The surface itself would do</source>
        <translation>Bastaría la propia superficie</translation>
    </message>
    <message>
        <source>The ground itself would do</source>
        <translation>Bastaría el propio suelo</translation>
    </message>
    <message>
        <source>{metres:,.0f} m away</source>
        <translation>a {metres:,.0f} m</translation>
    </message>
    <message>
        <source>The plan needs [{parameter}], which was at {absolute}, or {relative} from the plan&apos;s folder. Put it back there, or beside the plan.</source>
        <translation>El plan necesita [{parameter}], que estaba en {absolute}, o en {relative} desde la carpeta del plan. Vuelva a ponerlo allí, o junto al plan.</translation>
    </message>
    <message>
        <source>The plan&apos;s table {table}, which holds [{parameter}], has changed since the plan was made. It is used as it is now.</source>
        <translation>La tabla {table} del plan, que contiene [{parameter}], ha cambiado desde que se hizo el plan. Se usa tal como está ahora.</translation>
    </message>
    <message>
        <source>[{parameter}] at {path} has changed since the plan was made, so the figures may differ. It is used as it is now.</source>
        <translation>[{parameter}], en {path}, ha cambiado desde que se creó el plan, así que las cifras pueden diferir. Se usa tal como está ahora.</translation>
    </message>
    <message>
        <source>[{parameter}]: “{name}” is no plan. A plan is the GeoPackage that a siting dialog writes as [PLAN]. To make one of your own points, run “Coverage report”.</source>
        <translation>[{parameter}]: «{name}» no es un plan. Un plan es el GeoPackage que un diálogo de emplazamiento escribe como [PLAN]. Para crear uno con sus propios puntos, ejecute «Informe de cobertura».</translation>
    </message>
    <message>
        <source>[{parameter}]: a plan is read whole. Clear its filter, and untick any selection.</source>
        <translation>[{parameter}]: un plan se lee entero. Quite su filtro y desmarque la selección.</translation>
    </message>
    <message>
        <source>No site is tried on other cells.</source>
        <translation>No se prueba ningún emplazamiento en otras celdas.</translation>
    </message>
    <message>
        <source>The two plans differ in {names}. Both are measured with the settings of “{plan}”.</source>
        <translation>Los dos planes difieren en {names}. Ambos se miden con los ajustes de «{plan}».</translation>
    </message>
    <message>
        <source>A plan of relays covers no area, so [{parameter}] is not made.</source>
        <translation>Un plan de repetidores no cubre ninguna zona, así que no se crea [{parameter}].</translation>
    </message>
    <message>
        <source>These sites have more room than can be checked, so only the nearest cells are given: {names}.</source>
        <translation>Estos emplazamientos tienen más margen del que se puede comprobar, así que solo se dan sus celdas más cercanas: {names}.</translation>
    </message>
    <message>
        <source>These sites lose much if they are built a cell or two from their places: {names}.</source>
        <translation>Estos emplazamientos pierden mucho si se construyen a una o dos celdas de su lugar: {names}.</translation>
    </message>
    <message>
        <source>Nothing has been edited or asked for, so every site stays.</source>
        <translation>No se ha editado ni pedido nada, así que todos los emplazamientos se quedan.</translation>
    </message>
    <message>
        <source>The farthest move of {metres:g} m held for the first run alone. To hold a site in place, set it to keep.</source>
        <translation>El desplazamiento máximo de {metres:g} m solo valía para la primera ejecución. Para fijar un emplazamiento, márquelo como conservado.</translation>
    </message>
    <message>
        <source>[AMONG_SITES]: no site is proposed, so there is nothing to choose from.</source>
        <translation>[AMONG_SITES]: no hay ningún emplazamiento propuesto, así que no hay entre qué elegir.</translation>
    </message>
    <message>
        <source>These sites are only proposed, so their edited height, range or heading gives way to the plan&apos;s: {names}. To hold such an edit, set the site to keep.</source>
        <translation>Estos emplazamientos solo están propuestos, así que su altura, alcance u orientación editados ceden ante los del plan: {names}. Para mantener la edición, márquelos como conservados.</translation>
    </message>
    <message>
        <source>The field “{field}” of these sites differs from the candidates&apos;, and is not used: {names}. Type a site&apos;s own cost in the field site_cost.</source>
        <translation>El campo «{field}» de estos emplazamientos difiere del de los candidatos, y no se usa: {names}. Escriba el costo propio de un emplazamiento en el campo site_cost.</translation>
    </message>
    <message>
        <source>The revision loses requirements that the plan met: {names}.</source>
        <translation>La revisión pierde requisitos que el plan cumplía: {names}.</translation>
    </message>
    <message>
        <source>[{parameter}] takes the place of the plan&apos;s target of {target:g}%, which is missed.</source>
        <translation>[{parameter}] sustituye a la meta del plan, del {target:g}%, que no se alcanza.</translation>
    </message>
    <message>
        <source>[SITES] takes the place of the plan&apos;s budget. The sites cost {cost}, and the budget was {budget}.</source>
        <translation>[SITES] sustituye al presupuesto del plan. Los emplazamientos cuestan {cost}, y el presupuesto era {budget}.</translation>
    </message>
    <message>
        <source>The plan counts hops from its existing sites, and none is left. Set one to existing.</source>
        <translation>El plan cuenta los saltos desde sus emplazamientos existentes, y no queda ninguno. Marque uno como existente.</translation>
    </message>
    <message>
        <source>The cameras that have no heading ({count}) are each aimed where they add the most.</source>
        <translation>Las cámaras que no tienen orientación ({count}) se orientan cada una hacia donde más añade.</translation>
    </message>
    <message>
        <source>The proposed sites differ in height or range. Against requirements they are chosen with the plan&apos;s own. To hold one as it is, set it to keep.</source>
        <translation>Los emplazamientos propuestos difieren en altura o alcance. Con requisitos se eligen con los del plan. Para dejar uno como está, póngalo en keep.</translation>
    </message>
    <message>
        <source>What is left of the budget buys no further site.</source>
        <translation>Lo que queda del presupuesto no paga ningún emplazamiento más.</translation>
    </message>
    <message>
        <source>Writing the plan</source>
        <translation>Escribiendo el plan</translation>
    </message>
    <message>
        <source>The plan is a temporary file, which QGIS deletes when it quits. To keep it, give it a file name here or in “Revise a plan”, or copy {path}.</source>
        <translation>El plan es un archivo temporal, que QGIS borra al cerrarse. Para conservarlo, dele un nombre de archivo aquí o en «Revisar un plan», o copie {path}.</translation>
    </message>
    <message>
        <source>[{parameter}] cannot be copied into the plan. Save it as a GeoTIFF.</source>
        <translation>[{parameter}] no se puede copiar en el plan. Guárdelo como GeoTIFF.</translation>
    </message>
    <message>
        <source>Some features of “{layer}” ({count}) have no shape, and are left out: {names}.</source>
        <translation>Algunos objetos de «{layer}» ({count}) no tienen forma y se omiten: {names}.</translation>
    </message>
    <message>
        <source>model</source>
        <translation>modelo</translation>
    </message>
    <message>
        <source>price</source>
        <translation>precio</translation>
    </message>
    <message>
        <source>[CATALOGUE]: “{layer}” has {count} models. Give 1 to {most}.</source>
        <translation>[CATALOGUE]: «{layer}» tiene {count} modelos. Indique de 1 a {most}.</translation>
    </message>
    <message>
        <source>models: {count}</source>
        <translation>modelos: {count}</translation>
    </message>
    <message>
        <source>“{name}” is not in the catalogue. Give one of: {names}.</source>
        <translation>«{name}» no está en el catálogo. Indique uno de estos: {names}.</translation>
    </message>
    <message>
        <source>[CATALOGUE]: “{layer}” has no field “{field}”. Rename one of: {fields}.</source>
        <translation>[CATALOGUE]: «{layer}» no tiene el campo «{field}». Cambie el nombre de uno de estos: {fields}.</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” is not used: the mount or the search sets it.</source>
        <translation>El campo «{field}» de «{layer}» no se usa: lo fija el soporte o la búsqueda.</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” is not used. To use it, name it {name}.</source>
        <translation>El campo «{field}» de «{layer}» no se usa. Para usarlo, llámelo {name}.</translation>
    </message>
    <message>
        <source>it is empty. Name the model.</source>
        <translation>está vacío. Dé nombre al modelo.</translation>
    </message>
    <message>
        <source>an earlier row has that model too. Remove one, or give it another name.</source>
        <translation>una fila anterior ya tiene ese modelo. Quite una o dele otro nombre.</translation>
    </message>
    <message>
        <source>the same importance for all</source>
        <translation>la misma importancia para todos</translation>
    </message>
    <message>
        <source>It is aligned to the DEM&apos;s grid, by averaging.</source>
        <translation>Se alinea con la cuadrícula del MDE, promediando.</translation>
    </message>
    <message>
        <source>It is aligned to the DEM&apos;s grid, keeping its total.</source>
        <translation>Se alinea con la cuadrícula del MDE, conservando su total.</translation>
    </message>
    <message>
        <source>“{layer}” gives no cell of the DEM a weight above 0. Check its values and where it lies.</source>
        <translation>«{layer}» no da un peso mayor que 0 a ninguna celda del MDE. Compruebe sus valores y su ubicación.</translation>
    </message>
    <message>
        <source>The whole area to cover is on water, or under trees or buildings. Tick [COUNT_WATER], or raise [TARGET_HEIGHT].</source>
        <translation>Toda la zona a cubrir está en el agua, o bajo árboles o edificios. Marque [COUNT_WATER], o aumente [TARGET_HEIGHT].</translation>
    </message>
    <message>
        <source>The points of “{layer}” that are on a wall and buried ({count}) are moved to the nearest open cell.</source>
        <translation>Los puntos de «{layer}» que están en una pared y enterrados ({count}) se mueven a la celda despejada más cercana.</translation>
    </message>
    <message>
        <source>The points of “{layer}” that lie on nodata ({count}) are left out.</source>
        <translation>Los puntos de «{layer}» que están en celdas sin datos ({count}) se omiten.</translation>
    </message>
    <message>
        <source>{share:.1%} of the area to cover is water, and is left out. [COUNT_WATER] keeps it.</source>
        <translation>El {share:.1%} de la zona a cubrir es agua, y se excluye. [COUNT_WATER] la conserva.</translation>
    </message>
    <message>
        <source>{share:.1%} of the area to cover looks like sea.</source>
        <translation>El {share:.1%} de la zona a cubrir parece mar.</translation>
    </message>
    <message>
        <source>{share:.1%} of the area to cover lies under trees or buildings, where it cannot be seen. It stays in the total unless [COUNT_BURIED] is unticked.</source>
        <translation>El {share:.1%} de la zona a cubrir está bajo árboles o edificios, donde no puede verse. Sigue en el total salvo que se desmarque [COUNT_BURIED].</translation>
    </message>
    <message>
        <source>{share:.1%} of the area to cover lies under trees or buildings, and is left out.</source>
        <translation>El {share:.1%} de la zona a cubrir está bajo árboles o edificios, y se excluye.</translation>
    </message>
    <message>
        <source>“{layer}” holds negative weights, down to {value:g}. Weights must be 0 or more; if that value means nodata, set it so in Layer Properties ▸ Transparency.</source>
        <translation>«{layer}» contiene pesos negativos, hasta {value:g}. Los pesos deben ser 0 o más; si ese valor significa sin datos, indíquelo en Propiedades de la capa ▸ Transparencia.</translation>
    </message>
    <message>
        <source>importance</source>
        <translation>importancia</translation>
    </message>
    <message>
        <source>The features of “{layer}” that have no weight ({count}) count as 0: {names}.</source>
        <translation>Los objetos de «{layer}» que no tienen peso ({count}) cuentan como 0: {names}.</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” looks like a density or a share, but is shared among each feature&apos;s cells as a total. If it is no total, untick [TARGETS_ARE_COUNTS].</source>
        <translation>El campo «{field}» de «{layer}» parece una densidad o una proporción, pero se reparte como un total entre las celdas de cada objeto. Si no es un total, desmarque [TARGETS_ARE_COUNTS].</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” looks like a count, but every cell of a polygon or line gets the whole number, so large ones weigh too much. To share it among the cells, tick [TARGETS_ARE_COUNTS].</source>
        <translation>El campo «{field}» de «{layer}» parece un recuento, pero cada celda de un polígono o una línea recibe el número entero, así que los grandes pesan demasiado. Para repartirlo entre las celdas, marque [TARGETS_ARE_COUNTS].</translation>
    </message>
    <message>
        <source>The field “{field}” marks no existing mast on the DEM with true or 1. So there is no gateway, and all masts have to form one network.</source>
        <translation>El campo «{field}» no marca con verdadero o 1 ningún mástil existente en el MDE. Así que no hay pasarela, y todos los mástiles deben formar una sola red.</translation>
    </message>
    <message>
        <source>Only {rows} × {columns} cells of the DEM can matter. The rest is not read, and is nodata in the results.</source>
        <translation>Solo pueden influir {rows} × {columns} celdas del MDE. El resto no se lee y queda sin datos en los resultados.</translation>
    </message>
    <message>
        <source>All sites of “{layer}” are existing ones, so they count as the observers.</source>
        <translation>Todos los emplazamientos de «{layer}» son existentes, así que cuentan como los observadores.</translation>
    </message>
    <message>
        <source>The existing sites of “{layer}” ({count}) count apart from its observers.</source>
        <translation>Los emplazamientos existentes de «{layer}» ({count}) cuentan aparte de sus observadores.</translation>
    </message>
    <message>
        <source>Some points of “{layer}” ({count}) stand on a surface, but [SURFACE] is empty. They are put on the ground, and no building blocks their view.</source>
        <translation>Hay puntos de «{layer}» ({count}) sobre una superficie, pero [SURFACE] está vacío. Se colocan en el suelo, y ningún edificio bloquea su vista.</translation>
    </message>
    <message>
        <source>“{layer}” is a plan that was made with other settings: {names}. So the figures may differ from the plan&apos;s. “Plan report” (planreport) uses the plan&apos;s own.</source>
        <translation>«{layer}» es un plan hecho con otros ajustes: {names}. Por eso las cifras pueden diferir de las del plan. «Informe del plan» (planreport) usa los del propio plan.</translation>
    </message>
    <message>
        <source>gateway</source>
        <translation>pasarela</translation>
    </message>
    <message>
        <source>These existing cameras of “{layer}” have no heading: {names}. Fill a field named heading, or give them another status.</source>
        <translation>Estas cámaras existentes de «{layer}» no tienen rumbo: {names}. Rellene un campo llamado heading, o deles otro estado.</translation>
    </message>
    <message>
        <source>Compiling for this processor, which takes about {time}. Later runs of this kind start at once.</source>
        <translation>Compilando para este procesador, lo que tarda alrededor de {time}. Las siguientes ejecuciones de este tipo empiezan al instante.</translation>
    </message>
    <message>
        <source>When the plan was made: {warning}</source>
        <translation>Al crear el plan: {warning}</translation>
    </message>
    <message>
        <source>Expected time: about {time} more.</source>
        <translation>Tiempo previsto: aproximadamente {time} más.</translation>
    </message>
    <message>
        <source> and others</source>
        <translation> y otros</translation>
    </message>
    <message>
        <source>No cell in range of the area to cover can take a site: [{rule}] takes the last. Change it, or raise the range.</source>
        <translation>Ninguna celda al alcance de la zona a cubrir admite un emplazamiento: [{rule}] quita la última. Cámbielo, o aumente el alcance.</translation>
    </message>
    <message>
        <source>[EXCLUDED]: nothing in “{layer}” lies on the DEM.</source>
        <translation>[EXCLUDED]: nada de «{layer}» cae sobre el MDE.</translation>
    </message>
    <message>
        <source>“{layer}” has no CRS. The DEM&apos;s is assumed.</source>
        <translation>«{layer}» no tiene SRC. Se asume el del MDE.</translation>
    </message>
    <message>
        <source>“{layer}” does not overlap the DEM. It spans {extent}, and the DEM {dem_extent}. Check both CRSs.</source>
        <translation>«{layer}» no se superpone al MDE. Abarca {extent}, y el MDE {dem_extent}. Compruebe ambos SRC.</translation>
    </message>
    <message>
        <source>“{layer}” cannot be aligned to the DEM. Check both CRSs.</source>
        <translation>«{layer}» no se puede alinear con el MDE. Compruebe ambos SRC.</translation>
    </message>
    <message>
        <source>“{layer}” cannot be read. Check that its files are whole.</source>
        <translation>No se puede leer «{layer}». Compruebe que sus archivos estén completos.</translation>
    </message>
    <message>
        <source>Choose one with [{parameter}].</source>
        <translation>Elija una con [{parameter}].</translation>
    </message>
    <message>
        <source>{rows:,} × {columns:,} cells of {width:.4g} × {height:.4g} m</source>
        <translation>{rows:,} × {columns:,} celdas de {width:.4g} × {height:.4g} m</translation>
    </message>
    <message>
        <source>“{layer}” has {count} bands, and band {band} is used.</source>
        <translation>«{layer}» tiene {count} bandas, y se usa la banda {band}.</translation>
    </message>
    <message>
        <source>{parameter}: “{layer}” is {kind} made by ViewSite, and holds no heights. Choose the raster that it was made from.</source>
        <translation>{parameter}: «{layer}» es {kind} de ViewSite y no contiene alturas. Elija el ráster del que se obtuvo.</translation>
    </message>
    <message>
        <source>“{layer}” is a rotated or warped grid. Make it north-up with Raster ▸ Projections ▸ Warp.</source>
        <translation>«{layer}» es una cuadrícula rotada o deformada. Oriéntela al norte con Ráster ▸ Proyecciones ▸ Combar.</translation>
    </message>
    <message>
        <source>a coverage map</source>
        <translation>un mapa de cobertura</translation>
    </message>
    <message>
        <source>a total viewshed</source>
        <translation>una cuenca visual total</translation>
    </message>
    <message>
        <source>a map of the height needed</source>
        <translation>un mapa de la altura necesaria</translation>
    </message>
    <message>
        <source>a map of the signal</source>
        <translation>un mapa de la señal</translation>
    </message>
    <message>
        <source>a map of the pixel density</source>
        <translation>un mapa de la densidad de píxeles</translation>
    </message>
    <message>
        <source>“{layer}” holds only nodata here. Check its band and its nodata settings.</source>
        <translation>Aquí «{layer}» solo contiene celdas sin datos. Compruebe su banda y su configuración de valores sin datos.</translation>
    </message>
    <message>
        <source>Some of the sites ({count}) stand in what looks like sea.</source>
        <translation>Hay emplazamientos ({count}) en lo que parece mar.</translation>
    </message>
    <message>
        <source>Some of the sites ({count}) stand on a large, dead flat patch at {level:.5g} m, which may be a lake. If it is, give its outline as [EXCLUDED], or set [WATER] to everything at or below that level.</source>
        <translation>Hay emplazamientos ({count}) en una zona extensa y totalmente llana a {level:.5g} m, que puede ser un lago. Si lo es, indique su contorno como [EXCLUDED], o ponga [WATER] en todo lo que esté a ese nivel o por debajo.</translation>
    </message>
    <message>
        <source>PROJ cannot download a file that it needs to convert between two CRSs. Connect to the internet, or start QGIS with the variable PROJ_NETWORK set to OFF.</source>
        <translation>PROJ no puede descargar un archivo que necesita para convertir entre dos SRC. Conéctese a internet, o inicie QGIS con la variable PROJ_NETWORK en OFF.</translation>
    </message>
    <message>
        <source>The unit “{unit}” of “{layer}” is not known, and is ignored.</source>
        <translation>La unidad «{unit}» de «{layer}» es desconocida y se ignora.</translation>
    </message>
    <message>
        <source>“{layer}” does not give its elevation unit. Feet are assumed, as in its CRS. If that is wrong, set [ELEVATION_UNIT].</source>
        <translation>«{layer}» no indica su unidad de elevación. Se suponen pies, como en su SRC. Si no es así, ajuste [ELEVATION_UNIT].</translation>
    </message>
    <message>
        <source>“{layer}” holds depths, which are read as negative heights.</source>
        <translation>«{layer}» contiene profundidades, que se leen como alturas negativas.</translation>
    </message>
    <message>
        <source>“{layer}” holds {value:g}, which cannot be a height. Those cells ({count:,}) are taken as nodata.</source>
        <translation>«{layer}» contiene el valor {value:g}, que no puede ser una altura. Esas celdas ({count:,}) se toman como celdas sin datos.</translation>
    </message>
    <message>
        <source>“{layer}” holds many impossible heights, such as {value:g}. Set [ELEVATION_UNIT] if it is in feet, or else convert it to metres.</source>
        <translation>«{layer}» contiene muchas alturas imposibles, como {value:g}. Ajuste [ELEVATION_UNIT] si está en pies, o conviértala a metros.</translation>
    </message>
    <message>
        <source>Its values run from {lowest:,.1f} to {highest:,.1f} m, read in units of {unit:.6g} m.</source>
        <translation>Sus valores van de {lowest:,.1f} a {highest:,.1f} m, leídos en unidades de {unit:.6g} m.</translation>
    </message>
    <message>
        <source>Cells of nodata: {count:,}.</source>
        <translation>Celdas sin datos: {count:,}.</translation>
    </message>
    <message>
        <source>“{layer}” looks like a picture of relief, such as a hillshade or a map of slopes. Its values are read as heights. If they are none, use the DEM that it was made from.</source>
        <translation>«{layer}» parece una imagen del relieve, como un sombreado o un mapa de pendientes. Sus valores se leen como alturas. Si no lo son, use el MDE del que procede.</translation>
    </message>
    <message>
        <source>Half of “{layer}” is steeper than {angle:.0f}°, as hardly any ground is. Its heights may be in centimetres or feet: check [ELEVATION_UNIT], and its CRS.</source>
        <translation>La mitad de «{layer}» supera los {angle:.0f}° de pendiente, como casi ningún terreno. Sus alturas pueden estar en centímetros o pies: revise [ELEVATION_UNIT], y su SRC.</translation>
    </message>
    <message>
        <source>“{layer}” has no CRS, and its extent and cell size look like degrees. Assign its CRS, probably EPSG:4326, in Layer Properties ▸ Source.</source>
        <translation>«{layer}» no tiene SRC, y su extensión y su tamaño de celda parecen estar en grados. Asigne su SRC, probablemente EPSG:4326, en Propiedades de la capa ▸ Fuente.</translation>
    </message>
    <message>
        <source>“{layer}” has no CRS. Its coordinates are taken as metres.</source>
        <translation>«{layer}» no tiene SRC. Sus coordenadas se toman como metros.</translation>
    </message>
    <message>
        <source>“{layer}” has a CRS in degrees, but its coordinates are not degrees. Assign its true CRS in Layer Properties ▸ Source.</source>
        <translation>«{layer}» tiene un SRC en grados, pero sus coordenadas no son grados. Asigne su SRC real en Propiedades de la capa ▸ Fuente.</translation>
    </message>
    <message>
        <source>“{layer}” has a projected CRS, but its extent and cell size look like degrees. Check its CRS.</source>
        <translation>«{layer}» tiene un SRC proyectado, pero su extensión y su tamaño de celda parecen estar en grados. Compruebe su SRC.</translation>
    </message>
    <message>
        <source>The projection of “{layer}” shears its cells by up to {angle:.0f}°, so diagonal distances are off. Warp it to a local CRS such as UTM.</source>
        <translation>La proyección de «{layer}» sesga sus celdas hasta {angle:.0f}°, por lo que las distancias diagonales son inexactas. Reproyéctela a un SRC local, como UTM.</translation>
    </message>
    <message>
        <source>The DEM is in degrees, where a line of {length:.0f} km strays up to {bow:,.0f} m from the true one. For exact long lines, warp it to a projected CRS such as UTM.</source>
        <translation>El MDE está en grados, donde una línea de {length:.0f} km se desvía hasta {bow:,.0f} m de la verdadera. Para líneas largas exactas, reproyéctelo a un SRC proyectado, como UTM.</translation>
    </message>
    <message>
        <source>The DEM goes round the globe, but sight lines do not wrap across its edge at x = {edge:g}. For sites near it, warp the DEM to a local CRS.</source>
        <translation>El MDE da la vuelta al globo, pero las líneas de visión no cruzan su borde en x = {edge:g}. Para emplazamientos cercanos a él, reproyecte el MDE a un SRC local.</translation>
    </message>
    <message>
        <source>They are heights above the ground.</source>
        <translation>Son alturas sobre el suelo.</translation>
    </message>
    <message>
        <source>They are elevations.</source>
        <translation>Son elevaciones.</translation>
    </message>
    <message>
        <source>It is aligned to the DEM&apos;s grid, by the nearest cell.</source>
        <translation>Se alinea con la cuadrícula del MDE, por la celda más cercana.</translation>
    </message>
    <message>
        <source>It is aligned to the DEM&apos;s grid, by the highest value in each cell.</source>
        <translation>Se alinea con la cuadrícula del MDE, por el valor más alto de cada celda.</translation>
    </message>
    <message>
        <source>“{layer}” holds only nodata over the DEM. Check it, or leave [SURFACE] empty.</source>
        <translation>«{layer}» no tiene datos sobre el MDE. Revísela o deje vacío [SURFACE].</translation>
    </message>
    <message>
        <source>“{layer}” looks like elevations, not heights above the ground. If it is, untick [SURFACE_IS_HEIGHT].</source>
        <translation>«{layer}» parece contener elevaciones, no alturas sobre el terreno. Si es así, desmarque [SURFACE_IS_HEIGHT].</translation>
    </message>
    <message>
        <source>The surface “{layer}” is nowhere above the ground. Are [INPUT] and [SURFACE] swapped?</source>
        <translation>La superficie «{layer}» no supera el suelo en ningún lugar. ¿Están intercambiados [INPUT] y [SURFACE]?</translation>
    </message>
    <message>
        <source>“{layer}” lies below the DEM on {share:.0%} of its cells. If it holds heights above the ground, tick [SURFACE_IS_HEIGHT] in the advanced parameters. Else it may have another vertical datum or unit.</source>
        <translation>«{layer}» queda por debajo del MDE en el {share:.0%} de sus celdas. Si contiene alturas sobre el suelo, marque [SURFACE_IS_HEIGHT] en los parámetros avanzados. Si no, puede tener otro datum vertical u otra unidad.</translation>
    </message>
    <message>
        <source>The surface “{layer}” is {height:.3g} m or more above the ground nearly everywhere, so it buries what should be seen. It may have another vertical datum or unit than the DEM: bring both to the same one.</source>
        <translation>La superficie «{layer}» está a {height:.3g} m o más sobre el suelo casi en todas partes, así que entierra lo que debería verse. Puede tener otro datum vertical u otra unidad que el MDE: lleve ambos a los mismos.</translation>
    </message>
    <message>
        <source>If it is, set [WATER] to everything at or below the water level.</source>
        <translation>Si lo es, ponga [WATER] en todo lo que esté al nivel del agua o por debajo.</translation>
    </message>
    <message>
        <source>{share:.0%} of “{layer}” is over {depth} m below sea level, and may be sea bed.</source>
        <translation>El {share:.0%} de «{layer}» está a más de {depth} m bajo el nivel del mar, y puede ser fondo marino.</translation>
    </message>
    <message>
        <source>The nodata of “{layer}” has a low shore, and may be sea, which would hide what is beyond.</source>
        <translation>La zona sin datos de «{layer}» tiene una orilla baja, y puede ser mar, que taparía lo que hay detrás.</translation>
    </message>
    <message>
        <source>It is taken as ground. To treat it as water, set [WATER] to find the sea.</source>
        <translation>Se toma como suelo. Para tratarlo como agua, ponga [WATER] en detectar el mar.</translation>
    </message>
    <message>
        <source>share that is needed</source>
        <translation>parte que se necesita</translation>
    </message>
    <message>
        <source>number of sites that are needed</source>
        <translation>número de emplazamientos que se necesitan</translation>
    </message>
    <message>
        <source>steepest view</source>
        <translation>vista más inclinada</translation>
    </message>
    <message>
        <source>farthest view from the side</source>
        <translation>vista más lateral</translation>
    </message>
    <message>
        <source>{value:g} is no share. Give 0 to 100 percent.</source>
        <translation>{value:g} no es una proporción. Indique de 0 a 100 por ciento.</translation>
    </message>
    <message>
        <source>{value:g} is no number of sites. Give a whole number from 1 to 20.</source>
        <translation>{value:g} no es un número de emplazamientos. Indique un entero de 1 a 20.</translation>
    </message>
    <message>
        <source>{value:g} is no angle from above. Give 0 to 90 degrees.</source>
        <translation>{value:g} no es un ángulo desde arriba. Indique de 0 a 90 grados.</translation>
    </message>
    <message>
        <source>{value:g} is no angle from the side. Give 0 to 180 degrees.</source>
        <translation>{value:g} no es un ángulo lateral. Indique de 0 a 180 grados.</translation>
    </message>
    <message>
        <source>true bearing in which it faces</source>
        <translation>rumbo verdadero hacia el que mira</translation>
    </message>
    <message>
        <source>a need of {share:g}%</source>
        <translation>una necesidad del {share:g}%</translation>
    </message>
    <message>
        <source>[REQUIREMENTS]: “{layer}” has no features. Check its selection or filter.</source>
        <translation>[REQUIREMENTS]: «{layer}» no tiene objetos. Revise su selección o su filtro.</translation>
    </message>
    <message>
        <source>No need_pct of “{layer}” is above 1. They are percent: for seven tenths, give 70.</source>
        <translation>Ningún need_pct de «{layer}» supera 1. Son porcentajes: para siete décimos, indique 70.</translation>
    </message>
    <message>
        <source>Some requirements of “{layer}” ({count}) have to fail: {names}. {obstacle}</source>
        <translation>Algunos requisitos de «{layer}» ({count}) tienen que fallar: {names}. {obstacle}</translation>
    </message>
    <message>
        <source>Some requirements of “{layer}” ({count}) lie in part off the DEM or on nodata, and are judged by the rest: {names}.</source>
        <translation>Algunos requisitos de «{layer}» ({count}) están en parte fuera del MDE o sin datos, y se juzgan por el resto: {names}.</translation>
    </message>
    <message>
        <source>It lies off the DEM.</source>
        <translation>Está fuera del MDE.</translation>
    </message>
    <message>
        <source>It has no shape.</source>
        <translation>No tiene forma.</translation>
    </message>
    <message>
        <source>It lies on nodata.</source>
        <translation>Está en celdas sin datos.</translation>
    </message>
    <message>
        <source>All of it is water, or under trees or buildings.</source>
        <translation>Todo es agua, o está bajo árboles o edificios.</translation>
    </message>
    <message>
        <source>[{parameter}]: “{layer}” has no field “{field}”. Choose one of: {fields}.</source>
        <translation>[{parameter}]: «{layer}» no tiene el campo «{field}». Elija uno de estos: {fields}.</translation>
    </message>
    <message>
        <source>it holds several headings. “Import sites” (importsites) makes a point of each.</source>
        <translation>contiene varias orientaciones. «Importar emplazamientos» (importsites) crea un punto con cada una.</translation>
    </message>
    <message>
        <source>“{value}” is no heading. Give 0 to 360, or letters such as NE, or leave it empty.</source>
        <translation>«{value}» no es una orientación. Indique de 0 a 360, o letras como NE, o déjelo vacío.</translation>
    </message>
    <message>
        <source>{value:g} is no field of view. Give more than 0, and at most 360.</source>
        <translation>{value:g} no es un campo de visión. Indique más de 0, y como mucho 360.</translation>
    </message>
    <message>
        <source>{value:g} is negative. Give 0 or more.</source>
        <translation>{value:g} es negativo. Indique 0 o más.</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” is named as “{named}”, but is read in {unit}.</source>
        <translation>El campo «{field}» de «{layer}» tiene nombre de «{named}», pero se lee en {unit}.</translation>
    </message>
    <message>
        <source>“{layer}”, feature {feature}, field {field}: {problem}</source>
        <translation>«{layer}», objeto {feature}, campo {field}: {problem}</translation>
    </message>
    <message>
        <source>[{parameter}]: every site of “{layer}” is refused. Give some another status.</source>
        <translation>[{parameter}]: todos los emplazamientos de «{layer}» están rechazados. Dé otro estado a alguno.</translation>
    </message>
    <message>
        <source>name</source>
        <translation>nombre</translation>
    </message>
    <message>
        <source>“{field}” as {use}</source>
        <translation>«{field}» como {use}</translation>
    </message>
    <message>
        <source>Used: {fields}.</source>
        <translation>Se usa: {fields}.</translation>
    </message>
    <message>
        <source>Not used: {fields}.</source>
        <translation>No se usa: {fields}.</translation>
    </message>
    <message>
        <source>From the dialog: {values}.</source>
        <translation>Del diálogo: {values}.</translation>
    </message>
    <message>
        <source>In the field “{field}” of “{layer}”, some values ({count}) count as empty: {marks}.</source>
        <translation>En el campo «{field}» de «{layer}», algunos valores ({count}) cuentan como vacíos: {marks}.</translation>
    </message>
    <message>
        <source>“{layer}” is read as UTF-8, but line {line} has a byte that is not ({count} in all). Check the names there.</source>
        <translation>«{layer}» se lee como UTF-8, pero la línea {line} tiene un byte que no lo es ({count} en total). Revise allí los nombres.</translation>
    </message>
    <message>
        <source>“{layer}” is not UTF-8, and is read as {encoding}. If names look wrong, save it as UTF-8, or open it in QGIS and set the layer&apos;s encoding.</source>
        <translation>«{layer}» no es UTF-8, y se lee como {encoding}. Si los nombres se ven mal, guárdelo como UTF-8, o ábralo en QGIS y fije la codificación de la capa.</translation>
    </message>
    <message>
        <source>To have it detected, run ViewSite ▸ Install dependencies.</source>
        <translation>Para que se detecte, ejecute ViewSite ▸ Instalar dependencias.</translation>
    </message>
    <message>
        <source>“{value}” belongs in the other column. Swap longitude and latitude.</source>
        <translation>«{value}» corresponde a la otra columna. Intercambie longitud y latitud.</translation>
    </message>
    <message>
        <source>the sign and the letter of “{value}” disagree. Keep one of them.</source>
        <translation>el signo y la letra de «{value}» se contradicen. Deje solo uno.</translation>
    </message>
    <message>
        <source>“{value}” is not a longitude or latitude. Write it as -3.51 or as 3°30′36″W.</source>
        <translation>«{value}» no es una longitud ni una latitud. Escríbala como -3.51 o como 3°30′36″W.</translation>
    </message>
    <message>
        <source>“{layer}” is not valid JSON ({reason}). Mend it, or download it again.</source>
        <translation>«{layer}» no es JSON válido ({reason}). Corríjalo o descárguelo de nuevo.</translation>
    </message>
    <message>
        <source>“{layer}” holds no list of objects. Give each point as an object with keys.</source>
        <translation>«{layer}» no contiene ninguna lista de objetos. Dé cada punto como un objeto con claves.</translation>
    </message>
    <message>
        <source>“{layer}” holds several lists of positions. “{used}” is used, and not {others}. To use another, save it in a file of its own.</source>
        <translation>«{layer}» contiene varias listas de posiciones. Se usa «{used}», y no {others}. Para usar otra, guárdela en un archivo propio.</translation>
    </message>
    <message>
        <source>it is empty. Give a number, or remove that row.</source>
        <translation>está vacío. Indique un número o quite esa fila.</translation>
    </message>
    <message>
        <source>“{one}” and “{other}” are in two currencies. Convert them to one.</source>
        <translation>«{one}» y «{other}» están en dos monedas. Conviértalos a una sola.</translation>
    </message>
    <message>
        <source>“{value}” is in no unit of {quantity}. Give it in {unit}.</source>
        <translation>«{value}» no está en ninguna unidad de {quantity}. Indíquelo en {unit}.</translation>
    </message>
    <message>
        <source>To settle the whole column, write it as {whole} or as {decimal}.</source>
        <translation>Para decidir toda la columna, escríbalo como {whole} o como {decimal}.</translation>
    </message>
    <message>
        <source>It is read as {taken:g}.</source>
        <translation>Se lee como {taken:g}.</translation>
    </message>
    <message>
        <source>a power in watts must be above 0.</source>
        <translation>una potencia en vatios debe ser mayor que 0.</translation>
    </message>
    <message>
        <source>Write the one that is meant.</source>
        <translation>Escriba el que corresponda.</translation>
    </message>
    <message>
        <source>“{value}” could be {whole:.0f} or {decimal:g}.</source>
        <translation>«{value}» podría ser {whole:.0f} o {decimal:g}.</translation>
    </message>
    <message>
        <source>“{value}” is not a number. Give one, or leave it empty.</source>
        <translation>«{value}» no es un número. Indique uno o déjelo vacío.</translation>
    </message>
    <message>
        <source>“{value}” is not a number. Give one, or remove that row.</source>
        <translation>«{value}» no es un número. Indique uno o quite esa fila.</translation>
    </message>
    <message>
        <source>status</source>
        <translation>estado</translation>
    </message>
    <message>
        <source>The sites of “{layer}” whose status is not known ({count}) count as ordinary sites: {names}. Give one of: {known}.</source>
        <translation>Los emplazamientos de «{layer}» cuyo estado no se conoce ({count}) cuentan como ordinarios: {names}. Indique uno de estos: {known}.</translation>
    </message>
    <message>
        <source>The refused sites of “{layer}” ({count}) are left out: {names}.</source>
        <translation>Se omiten los emplazamientos rechazados de «{layer}» ({count}): {names}.</translation>
    </message>
    <message>
        <source>Row {number} of “{layer}” opens a quote and never closes it. Do so.</source>
        <translation>La fila {number} de «{layer}» abre unas comillas y no las cierra. Ciérrelas.</translation>
    </message>
    <message>
        <source>Row {number} of “{layer}” has more values than the header has names. Put quotes around values that hold the separator.</source>
        <translation>La fila {number} de «{layer}» tiene más valores que nombres hay en el encabezado. Ponga entre comillas los valores que contengan el separador.</translation>
    </message>
    <message>
        <source>“{layer}” has over {count} columns. Delete those that are not needed.</source>
        <translation>«{layer}» tiene más de {count} columnas. Borre las que no hagan falta.</translation>
    </message>
    <message>
        <source>height</source>
        <translation>altura</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” gives some buildings ({count}) an impossible height, which counts as empty: {names}. Correct it, or check [HEIGHT_MEANS].</source>
        <translation>El campo «{field}» de «{layer}» da a algunos edificios ({count}) una altura imposible, que cuenta como vacía: {names}. Corríjala o revise [HEIGHT_MEANS].</translation>
    </message>
    <message>
        <source>The buildings of “{layer}” whose height is just below 0 ({count}) get 0: {names}.</source>
        <translation>Los edificios de «{layer}» cuya altura es apenas menor que 0 ({count}) reciben 0: {names}.</translation>
    </message>
    <message>
        <source>The buildings that have a height of 0 ({count}) are not raised: {names}. If that means unknown, empty it, and they get [DEFAULT_HEIGHT].</source>
        <translation>Los edificios que tienen una altura de 0 ({count}) no se levantan: {names}. Si significa desconocida, vacíela, y recibirán [DEFAULT_HEIGHT].</translation>
    </message>
    <message>
        <source>In all, {count} buildings have a height that cannot be used: {names}.</source>
        <translation>En total, {count} edificios tienen una altura que no se puede usar: {names}.</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” looks like a number of storeys, but is read as a height. If it counts storeys, set [HEIGHT_MEANS] to that.</source>
        <translation>El campo «{field}» de «{layer}» parece un número de plantas, pero se lee como altura. Si cuenta plantas, indíquelo en [HEIGHT_MEANS].</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” looks like an elevation, but is read as a height above the ground. If it is the roof&apos;s elevation, set [HEIGHT_MEANS] to that.</source>
        <translation>El campo «{field}» de «{layer}» parece una elevación, pero se lee como altura sobre el suelo. Si es la elevación del tejado, indíquelo en [HEIGHT_MEANS].</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” is named like a height, but is read as a number of storeys. Check [HEIGHT_MEANS].</source>
        <translation>El campo «{field}» de «{layer}» tiene nombre de altura, pero se lee como número de plantas. Revise [HEIGHT_MEANS].</translation>
    </message>
    <message>
        <source>“{layer}” has fields that look like heights: {fields}. Choose one as [HEIGHT_FIELD].</source>
        <translation>«{layer}» tiene campos que parecen alturas: {fields}. Elija uno como [HEIGHT_FIELD].</translation>
    </message>
    <message>
        <source>Check [{parameter}].</source>
        <translation>Revise [{parameter}].</translation>
    </message>
    <message>
        <source>The CRS of “{layer}” is in feet, but its heights are read as metres.</source>
        <translation>El SRC de «{layer}» está en pies, pero sus alturas se leen como metros.</translation>
    </message>
    <message>
        <source>mark of what is underground</source>
        <translation>marca de lo subterráneo</translation>
    </message>
    <message>
        <source>mark of a building&apos;s part</source>
        <translation>marca de parte de un edificio</translation>
    </message>
    <message>
        <source>The buildings that have no height ({count}) get {height:g} m.</source>
        <translation>Los edificios que no tienen altura ({count}) reciben {height:g} m.</translation>
    </message>
    <message>
        <source>{value} for {count:,} of them</source>
        <translation>{value} para {count:,} de ellos</translation>
    </message>
    <message>
        <source>The buildings that have no ground under or near them ({count}) are left out: {names}.</source>
        <translation>Los edificios que no tienen suelo debajo ni cerca ({count}) se omiten: {names}.</translation>
    </message>
    <message>
        <source>The parts of buildings that lie inside a taller outline ({count}) keep their own heights.</source>
        <translation>Las partes de edificios que están dentro de un contorno más alto ({count}) conservan su propia altura.</translation>
    </message>
    <message>
        <source>The buildings of “{layer}” that lie inside a taller one ({count}) are hidden by it: {names}. If they are its parts, remove the outline, or give them “yes” in a field named building:part.</source>
        <translation>Los edificios de «{layer}» que están dentro de otro más alto ({count}) quedan ocultos por él: {names}. Si son sus partes, quite el contorno o póngales «yes» en un campo llamado building:part.</translation>
    </message>
    <message>
        <source>The field {field} of “{layer}” has values that look like watts or milliwatts. They are read as dBm: 100 mW is 20 dBm, and 1 W is 30.</source>
        <translation>El campo {field} de «{layer}» tiene valores que parecen vatios o milivatios. Se leen como dBm: 100 mW son 20 dBm, y 1 W son 30.</translation>
    </message>
    <message>
        <source>geometry</source>
        <translation>geometría</translation>
    </message>
    <message>
        <source>“{layer}” and the DEM do not both have a CRS. They are taken to be in the same one.</source>
        <translation>Falta el SRC de «{layer}», del MDE o de ambos. Se asume que están en el mismo.</translation>
    </message>
    <message>
        <source>The buildings of “{layer}” that are underground ({count}) are left out.</source>
        <translation>Se omiten los edificios subterráneos de «{layer}» ({count}).</translation>
    </message>
    <message>
        <source>no CRS</source>
        <translation>sin SRC</translation>
    </message>
    <message>
        <source>points</source>
        <translation>puntos</translation>
    </message>
    <message>
        <source>lines</source>
        <translation>líneas</translation>
    </message>
    <message>
        <source>polygons</source>
        <translation>polígonos</translation>
    </message>
    <message>
        <source>1 feature</source>
        <translation>1 objeto</translation>
    </message>
    <message>
        <source>{count:,} features</source>
        <translation>{count:,} objetos</translation>
    </message>
    <message>
        <source>{parameter} needs polygons, but “{layer}” holds other shapes. Buffer them first.</source>
        <translation>{parameter} necesita polígonos, pero «{layer}» contiene otras geometrías. Aplíqueles primero un buffer.</translation>
    </message>
    <message>
        <source>{parameter} needs points, but “{layer}” holds other shapes. Take their centroids first.</source>
        <translation>{parameter} necesita puntos, pero «{layer}» contiene otras geometrías. Obtenga primero sus centroides.</translation>
    </message>
    <message>
        <source>The features of “{layer}” that are empty or off the DEM ({count} of {total}) are left out: {names}.</source>
        <translation>Los objetos de «{layer}» que están vacíos o fuera del MDE ({count} de {total}) se omiten: {names}.</translation>
    </message>
    <message>
        <source>{parameter}: “{layer}” has no features with a geometry. Check its selection or filter.</source>
        <translation>{parameter}: «{layer}» no tiene objetos con geometría. Compruebe su selección o su filtro.</translation>
    </message>
    <message>
        <source>Check that both have their true CRS.</source>
        <translation>Compruebe que ambos tengan su SRC real.</translation>
    </message>
    <message>
        <source>With x and y swapped they would fit: swap the coordinates.</source>
        <translation>Con x e y intercambiadas encajarían: intercambie las coordenadas.</translation>
    </message>
    <message>
        <source>That looks like degrees: assign the layer its true CRS.</source>
        <translation>Parecen grados: asigne a la capa su SRC real.</translation>
    </message>
    <message>
        <source>That looks like degrees: name the columns longitude and latitude.</source>
        <translation>Parecen grados: llame a las columnas longitude y latitude.</translation>
    </message>
    <message>
        <source>“Import sites” (importsites) lets you choose the columns and the CRS.</source>
        <translation>«Importar emplazamientos» (importsites) permite elegir las columnas y el SRC.</translation>
    </message>
    <message>
        <source>None of the features of “{layer}” ({count}) lies on the DEM. They span {extent}, and the DEM {dem_extent}. {hint}</source>
        <translation>Ninguno de los objetos de «{layer}» ({count}) está sobre el MDE. Abarcan {extent}, y el MDE {dem_extent}. {hint}</translation>
    </message>
    <message>
        <source>{parameter}: shapes of another kind in “{layer}” are left out: {names}.</source>
        <translation>{parameter}: se excluyen las formas de otro tipo de «{layer}»: {names}.</translation>
    </message>
    <message>
        <source>elevation of the eye</source>
        <translation>elevación del ojo</translation>
    </message>
    <message>
        <source>observer height</source>
        <translation>altura del observador</translation>
    </message>
    <message>
        <source>range</source>
        <translation>alcance</translation>
    </message>
    <message>
        <source>heading from true north</source>
        <translation>orientación desde el norte geográfico</translation>
    </message>
    <message>
        <source>heading from grid north</source>
        <translation>orientación desde el norte de cuadrícula</translation>
    </message>
    <message>
        <source>field of view</source>
        <translation>campo de visión</translation>
    </message>
    <message>
        <source>power</source>
        <translation>potencia</translation>
    </message>
    <message>
        <source>gain</source>
        <translation>ganancia</translation>
    </message>
    <message>
        <source>No row of “{layer}” has a position. Check [X_FIELD] and [Y_FIELD].</source>
        <translation>Ninguna fila de «{layer}» tiene posición. Revise [X_FIELD] y [Y_FIELD].</translation>
    </message>
    <message>
        <source>rows: {rows:,}, points: {count:,}</source>
        <translation>filas: {rows:,}, puntos: {count:,}</translation>
    </message>
    <message>
        <source>The rows of “{layer}” that have no position ({count}) get no point: {names}.</source>
        <translation>Las filas de «{layer}» que no tienen posición ({count}) quedan sin punto: {names}.</translation>
    </message>
    <message>
        <source>The field “{field}” of “{layer}” is named as a radiated power, which includes the antenna&apos;s gain. Give a gain of 0 dBi for EIRP, or 2.15 for ERP.</source>
        <translation>El campo «{field}» de «{layer}» tiene nombre de potencia radiada, que incluye la ganancia de la antena. Indique una ganancia de 0 dBi para PIRE, o de 2,15 para PRA.</translation>
    </message>
    <message>
        <source>[Y_FIELD] needs [X_FIELD]. Choose both, or neither.</source>
        <translation>[Y_FIELD] necesita [X_FIELD]. Elija ambos, o ninguno.</translation>
    </message>
    <message>
        <source>The coordinates of “{layer}” are taken as degrees of WGS 84. If not, set [CRS].</source>
        <translation>Las coordenadas de «{layer}» se toman como grados de WGS 84. Si no lo son, indique [CRS].</translation>
    </message>
    <message>
        <source>Nothing tells the CRS of “{layer}”, so the points have none, and will be taken to be in the DEM&apos;s. To place them on the map, set [CRS].</source>
        <translation>Nada indica el SRC de «{layer}», así que los puntos no tienen ninguno y se supondrá que están en el del MDE. Para situarlos en el mapa, indique [CRS].</translation>
    </message>
    <message>
        <source>The coordinates of “{layer}” look like degrees, but their CRS is projected. Check [CRS].</source>
        <translation>Las coordenadas de «{layer}» parecen grados, pero su SRC es proyectado. Revise [CRS].</translation>
    </message>
    <message>
        <source>Some rows of “{layer}” ({count}) hold no possible longitude and latitude: {names}. Correct or remove them.</source>
        <translation>Algunas filas de «{layer}» ({count}) no tienen una longitud y una latitud posibles: {names}. Corríjalas o quítelas.</translation>
    </message>
    <message>
        <source>The coordinates of “{layer}” cannot be longitudes and latitudes. Check [CRS], and that [X_FIELD] and [Y_FIELD] are not swapped.</source>
        <translation>Las coordenadas de «{layer}» no pueden ser longitudes y latitudes. Revise [CRS], y que [X_FIELD] y [Y_FIELD] no estén intercambiados.</translation>
    </message>
    <message>
        <source>[INPUT] needs points, but “{layer}” holds other shapes. Take their centroids first.</source>
        <translation>[INPUT] necesita puntos, pero «{layer}» contiene otras formas. Obtenga antes sus centroides.</translation>
    </message>
    <message>
        <source>it has another number of values than the headings. Give one, or one for each.</source>
        <translation>tiene un número de valores distinto del de las orientaciones. Indique uno, o uno para cada una.</translation>
    </message>
    <message>
        <source>“{layer}” has fields that look like a sight, but are not used: {names}. To use them, choose them in “Import sites” (importsites), or give them those names, in metres and degrees.</source>
        <translation>«{layer}» tiene campos que parecen de visión, pero no se usan: {names}. Para usarlos, elíjalos en «Importar emplazamientos» (importsites), o deles esos nombres, en metros y grados.</translation>
    </message>
    <message>
        <source>“{layer}” has fields that look like a radio&apos;s power or gain, but are not used: {names}. To use them, choose them in “Import sites” (importsites), which converts their units.</source>
        <translation>«{layer}» tiene campos que parecen la potencia o la ganancia de una radio, pero no se usan: {names}. Para usarlos, elíjalos en «Importar emplazamientos» (importsites), que convierte sus unidades.</translation>
    </message>
    <message>
        <source>Some letters of “{layer}” cannot be read. Set its encoding in its properties.</source>
        <translation>Algunas letras de «{layer}» no se pueden leer. Fije su codificación en sus propiedades.</translation>
    </message>
    <message>
        <source>[{parameter}]: “{layer}” holds several layers. “{used}” is used, and not {others}. To choose another, open it in QGIS, or add |layername= and its name to the path.</source>
        <translation>[{parameter}]: «{layer}» contiene varias capas. Se usa «{used}», y no {others}. Para elegir otra, ábrala en QGIS, o añada |layername= y su nombre a la ruta.</translation>
    </message>
    <message>
        <source>it puts the observer {depth:.3g} m below the DEM. Raise it, or leave it empty.</source>
        <translation>deja al observador {depth:.3g} m por debajo del MDE. Auméntelo o déjelo vacío.</translation>
    </message>
    <message>
        <source>“{layer}” is placed by {used}. It has further coordinates, which are not used: {others}. To use those, choose them in “Import sites” (importsites).</source>
        <translation>«{layer}» se sitúa por {used}. Tiene más coordenadas, que no se usan: {others}. Para usarlas, elíjalas en «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>longitude</source>
        <translation>longitud</translation>
    </message>
    <message>
        <source>latitude</source>
        <translation>latitud</translation>
    </message>
    <message>
        <source>“{value}” is no position. Give WKT, or “latitude, longitude”.</source>
        <translation>«{value}» no es una posición. Indique WKT, o «latitud, longitud».</translation>
    </message>
    <message>
        <source>“{layer}” has no geometry, and no columns named longitude and latitude, or x and y. Its columns are {fields}. Choose the coordinates in “Import sites” (importsites).</source>
        <translation>«{layer}» no tiene geometría, ni columnas llamadas longitud y latitud, o x e y. Sus columnas son {fields}. Elija las coordenadas en «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>“{layer}” has several pairs of coordinates: {fields}. Choose one in “Import sites” (importsites).</source>
        <translation>«{layer}» tiene varios pares de coordenadas: {fields}. Elija uno en «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>“{layer}” is a table of sites that lacks their own X and Y. Its columns {x} and {y} are used, but may say where the sites were before they moved. Save them again.</source>
        <translation>«{layer}» es una tabla de emplazamientos sin sus propias X e Y. Se usan sus columnas {x} y {y}, que pueden indicar dónde estaban antes de moverse. Guárdelos de nuevo.</translation>
    </message>
    <message>
        <source>“{x}” and “{y}” of “{layer}” are read as WGS 84, but are named for another datum. Give their CRS in “Import sites” (importsites).</source>
        <translation>«{x}» y «{y}» de «{layer}» se leen como WGS 84, pero su nombre indica otro datum. Indique su SRC en «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>{count:,} of {total:,} points on the DEM</source>
        <translation>{count:,} de {total:,} puntos sobre el MDE</translation>
    </message>
    <message>
        <source>have no ground beneath the surface, and are left out: {names}. To put them on roofs, set [STAND_ON].</source>
        <translation>no tienen suelo bajo la superficie, y se omiten: {names}. Para ponerlos en los tejados, ajuste [STAND_ON].</translation>
    </message>
    <message>
        <source>are empty, off the DEM or on nodata, and are left out: {names}.</source>
        <translation>están vacíos, fuera del MDE o sobre celdas sin datos, y se omiten: {names}.</translation>
    </message>
    <message>
        <source>Some points of “{layer}” ({count} of {total}) {problem}</source>
        <translation>Hay puntos de «{layer}» ({count} de {total}) que {problem}</translation>
    </message>
    <message>
        <source>no limit of range</source>
        <translation>alcance sin límite</translation>
    </message>
    <message>
        <source>a view all round</source>
        <translation>vista en todas direcciones</translation>
    </message>
    <message>
        <source>have a height that is about the ground&apos;s elevation: {names}. Heights are above the ground, not above sea level. For the eye&apos;s elevation, name the field top_m.</source>
        <translation>tienen una altura parecida a la elevación del suelo: {names}. Las alturas son sobre el suelo, no sobre el nivel del mar. Para la elevación del ojo, llame al campo top_m.</translation>
    </message>
    <message>
        <source>have an altitude (Z) above the ground, which is not used: {names}. Put their height above the ground in a field named observ_hgt, or the altitude in top_m.</source>
        <translation>tienen una altitud (Z) por encima del suelo, que no se usa: {names}. Ponga su altura sobre el suelo en un campo llamado observ_hgt, o la altitud en top_m.</translation>
    </message>
    <message>
        <source>have a range of 0, which means no limit: {names}. If that was an empty value, give the range.</source>
        <translation>tienen un alcance de 0, que significa sin límite: {names}. Si era un valor vacío, indique el alcance.</translation>
    </message>
    <message>
        <source>have a height of 0: {names}. If that was an empty value, give the height.</source>
        <translation>tienen una altura de 0: {names}. Si era un valor vacío, indique la altura.</translation>
    </message>
    <message>
        <source>have a heading but no field of view, so their heading is not used: {names}. Fill a field named fov, or give one in “Import sites” (importsites).</source>
        <translation>tienen orientación pero no campo de visión, así que su orientación no se usa: {names}. Rellene un campo llamado fov, o indique uno en «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>have a heading or a field of view that their azimuths contradict: {names}. The azimuths are used. To turn a camera, edit azim_1 and azim_2, or empty both and fill heading and fov.</source>
        <translation>tienen una orientación o un campo de visión que sus acimuts contradicen: {names}. Se usan los acimuts. Para girar una cámara, edite azim_1 y azim_2, o vacíe ambos y rellene heading y fov.</translation>
    </message>
    <message>
        <source>have a heading from grid north, which is up to {angle:.0f}° from true north there: {names}. For a compass or GPS heading, name the field heading_tn, or use “Import sites” (importsites).</source>
        <translation>tienen una orientación desde el norte de cuadrícula, que allí se aparta hasta {angle:.0f}° del geográfico: {names}. Para una orientación de brújula o GPS, llame al campo heading_tn, o use «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>The field {field} of “{layer}” overrides [{parameter}]. To use the dialog&apos;s value, untick [USE_POINT_FIELDS].</source>
        <translation>El campo {field} de «{layer}» prevalece sobre [{parameter}]. Para usar el valor del diálogo, desmarque [USE_POINT_FIELDS].</translation>
    </message>
    <message>
        <source>cost</source>
        <translation>coste</translation>
    </message>
    <message>
        <source>These sites of “{layer}” have no place, or lie off the DEM or on nodata: {names}. Move them, delete them, or set their status to refused.</source>
        <translation>Estos emplazamientos de «{layer}» no tienen lugar, o están fuera del MDE o sobre celdas sin datos: {names}. Muévalos, bórrelos o márquelos como rechazados.</translation>
    </message>
    <message>
        <source>Every point of “{layer}” on the DEM lies on nodata. Move them, or fill the DEM&apos;s voids. For points on roofs, set [STAND_ON]; for points at sea, [WATER], with a [WATER_LEVEL] as high as any [SURFACE] there.</source>
        <translation>Todos los puntos de «{layer}» sobre el MDE caen en celdas sin datos. Muévalos, o rellene los huecos del MDE. Para puntos en tejados, ajuste [STAND_ON]; para puntos en el mar, [WATER], con un [WATER_LEVEL] tan alto como cualquier [SURFACE] que haya allí.</translation>
    </message>
    <message>
        <source>The shapes cannot be drawn on the DEM&apos;s grid. Repair their geometries.</source>
        <translation>Las formas no se pueden dibujar en la cuadrícula del MDE. Corrija sus geometrías.</translation>
    </message>
    <message>
        <source>Site relays</source>
        <translation>Emplazar repetidores</translation>
    </message>
    <message>
        <source>Joins points into one network with as few masts as it can find.</source>
        <translation>Une puntos en una sola red con tan pocos mástiles como logra encontrar.</translation>
    </message>
    <message>
        <source>The observers are the points to join. The observer height is that of the relays, and of points with no height field. A point that cannot be joined is named, and the rest are still joined.</source>
        <translation>Los observadores son los puntos que unir. La altura del observador es la de los repetidores, y la de los puntos sin campo de altura. Un punto que no se puede unir se nombra, y los demás se unen igualmente.</translation>
    </message>
    <message>
        <source>relays, repeaters, radio, network, backhaul, mesh, Steiner</source>
        <translation>repetidores, relés, radio, red, troncal, malla, Steiner</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>Repetidores</translation>
    </message>
    <message>
        <source>Points at cell centres, with their heights.</source>
        <translation>Puntos en centros de celda, con sus alturas.</translation>
    </message>
    <message>
        <source>Item</source>
        <translation>Concepto</translation>
    </message>
    <message>
        <source>Total</source>
        <translation>Total</translation>
    </message>
    <message>
        <source>Count</source>
        <translation>Cantidad</translation>
    </message>
    <message>
        <source>Each</source>
        <translation>Por unidad</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>Costo</translation>
    </message>
    <message>
        <source>A mount is paid once, whatever it carries. That of an existing site is free.</source>
        <translation>Un soporte se paga una vez, lleve lo que lleve. El de un emplazamiento existente es gratis.</translation>
    </message>
    <message>
        <source>Access is the straight line to the nearest road or cable, for each mount.</source>
        <translation>El acceso es la línea recta de cada soporte al camino o cable más cercano.</translation>
    </message>
    <message>
        <source>No set {size} can cover more than {upper:.2f}%.</source>
        <translation>Ningún conjunto {size} puede cubrir más del {upper:.2f} %.</translation>
    </message>
    <message>
        <source>With backup weighed in, these sites score {own:.2f}%, and no set {size} can score more than {upper:.2f}%.</source>
        <translation>Contando el respaldo, estos emplazamientos puntúan {own:.2f}%, y ninguna disposición {size} puede superar el {upper:.2f}%.</translation>
    </message>
    <message>
        <source>The bound is on that score, and not on the coverage: {once:g} × the share seen once + {twice:g} × the share seen twice.</source>
        <translation>La cota es de esa puntuación, y no de la cobertura: {once:g} × la parte vista una vez + {twice:g} × la parte vista dos veces.</translation>
    </message>
    <message>
        <source>No fewer than {fewest:.0f} sites can meet all that is asked and within reach.</source>
        <translation>No menos de {fewest:.0f} emplazamientos pueden cumplir todo lo pedido que está al alcance.</translation>
    </message>
    <message>
        <source>No layout that meets all that is asked and within reach costs less than {fewest}.</source>
        <translation>Ninguna disposición que cumpla todo lo pedido que está al alcance cuesta menos de {fewest}.</translation>
    </message>
    <message>
        <source>That does not count the kept ones.</source>
        <translation>Eso no cuenta los conservados.</translation>
    </message>
    <message>
        <source>To cover {target:.4g}% takes at least one site.</source>
        <translation>Para cubrir el {target:.4g}% hace falta al menos un emplazamiento.</translation>
    </message>
    <message>
        <source>To see {target:.4g}% costs at least {fewest:,.12g}.</source>
        <translation>Ver el {target:.4g}% cuesta al menos {fewest:,.12g}.</translation>
    </message>
    <message>
        <source>beside the kept ones and any relays that they need</source>
        <translation>además de los conservados y de los repetidores que necesiten</translation>
    </message>
    <message>
        <source>beside the kept ones</source>
        <translation>además de los conservados</translation>
    </message>
    <message>
        <source>of {count} or fewer sites</source>
        <translation>de {count} emplazamientos o menos</translation>
    </message>
    <message>
        <source>of one site</source>
        <translation>de un emplazamiento</translation>
    </message>
    <message>
        <source>that costs {budget:,.12g} or less</source>
        <translation>que cueste {budget:,.12g} o menos</translation>
    </message>
    <message>
        <source>That holds only for the {count:,} places that were tried. Other cells may do better.</source>
        <translation>Eso vale solo para los {count:,} lugares probados. Otras celdas pueden ser mejores.</translation>
    </message>
    <message>
        <source>The signal is an estimate: the median of ITU-R P.1812 without ducting, with the surface as clutter and water as sea. Measured losses can differ from it by 10 to 25 dB, and Longley-Rice is gloomier in shadow. Check it against readings before you build.</source>
        <translation>La señal es una estimación: la mediana de UIT-R P.1812 sin conductos, con la superficie como obstáculos y el agua como mar. Las pérdidas medidas pueden diferir de ella entre 10 y 25 dB, y Longley-Rice es más pesimista en sombra. Compruébela con mediciones antes de construir.</translation>
    </message>
    <message>
        <source>among the given candidates ({count:,})</source>
        <translation>entre los candidatos dados ({count:,})</translation>
    </message>
    <message>
        <source>at these positions</source>
        <translation>en estas posiciones</translation>
    </message>
    <message>
        <source>on any allowed cell</source>
        <translation>en cualquier celda permitida</translation>
    </message>
    <message>
        <source>That holds for sites {where}, with these heights and ranges.</source>
        <translation>Esto vale para emplazamientos {where}, con estas alturas y alcances.</translation>
    </message>
    <message>
        <source>That holds for cameras {where}, with these lenses and heights, headings in steps of {step:.4g}°, and tilts down from level in steps of {tilt:.4g}°.</source>
        <translation>Esto vale para cámaras {where}, con estos objetivos y alturas, rumbos en pasos de {step:.4g}° e inclinaciones desde la horizontal hacia abajo en pasos de {tilt:.4g}°.</translation>
    </message>
    <message>
        <source>That holds for sites {where}, with these heights and ranges, and with headings in steps of {step:.4g}°.</source>
        <translation>Esto vale para emplazamientos {where}, con estas alturas y alcances, y con orientaciones en pasos de {step:.4g}°.</translation>
    </message>
    <message>
        <source>That holds for sites {where}, with these heights, ranges and headings.</source>
        <translation>Esto vale para emplazamientos {where}, con estas alturas, alcances y orientaciones.</translation>
    </message>
    <message>
        <source>The bound is proven.</source>
        <translation>La cota está demostrada.</translation>
    </message>
    <message>
        <source>The bound is not proven: most cells were judged by a neighbour, with a margin.</source>
        <translation>La cota no está demostrada: la mayoría de las celdas se juzgaron por una vecina, con un margen.</translation>
    </message>
    <message>
        <source>The bound is not proven: rays, with a margin for their error, ruled most cells out.</source>
        <translation>La cota no está demostrada: la mayoría de las celdas se descartó con rayos, con un margen para su error.</translation>
    </message>
    <message>
        <source>optimal</source>
        <translation>óptima</translation>
    </message>
    <message>
        <source>best found</source>
        <translation>mejor encontrada</translation>
    </message>
    <message>
        <source>time limit</source>
        <translation>límite de tiempo</translation>
    </message>
    <message>
        <source>These sites are proven optimal, within the gap that was allowed.</source>
        <translation>Está demostrado que la disposición es óptima, dentro de la brecha permitida.</translation>
    </message>
    <message>
        <source>These sites are the best found. The search ended by itself, without showing that no others are better.</source>
        <translation>Estos emplazamientos son los mejores hallados. La búsqueda terminó por sí sola, sin demostrar que no haya otros mejores.</translation>
    </message>
    <message>
        <source>The time limit stopped the search. A longer [TIME_LIMIT] may find better sites or a closer bound.</source>
        <translation>El límite de tiempo detuvo la búsqueda. Un [TIME_LIMIT] mayor podría dar mejores emplazamientos o una cota más ajustada.</translation>
    </message>
    <message>
        <source>Among the solver&apos;s own candidates and sample, of which the sites see {share:.2f}%, the gap is {gap:.3g}%.</source>
        <translation>Entre los candidatos y la muestra del optimizador, de la que los emplazamientos ven el {share:.2f}%, la brecha es del {gap:.3g}%.</translation>
    </message>
    <message>
        <source>Share of the area to cover (%)</source>
        <translation>Proporción de la zona a cubrir (%)</translation>
    </message>
    <message>
        <source>Best possible</source>
        <translation>Máximo posible</translation>
    </message>
    <message>
        <source>Weight of backup</source>
        <translation>Peso del respaldo</translation>
    </message>
    <message>
        <source>Dominated</source>
        <translation>Dominada</translation>
    </message>
    <message>
        <source>The map marks each by its number, and those that fail in red.</source>
        <translation>El mapa marca cada uno con su número, y en rojo los que fallan.</translation>
    </message>
    <message>
        <source>Of the {count:,} requirements, these {shown} fail or have the least to spare. The next page lists more.</source>
        <translation>De los {count:,} requisitos, estos {shown} no se cumplen o tienen el menor margen. La página siguiente enumera más.</translation>
    </message>
    <message>
        <source>These are the first {shown:,} of {count:,}.</source>
        <translation>Estos son los primeros {shown:,} de {count:,}.</translation>
    </message>
    <message>
        <source>All requirements</source>
        <translation>Todos los requisitos</translation>
    </message>
    <message>
        <source>Requirement</source>
        <translation>Requisito</translation>
    </message>
    <message>
        <source>Pass</source>
        <translation>Cumple</translation>
    </message>
    <message>
        <source>FAIL</source>
        <translation>FALLA</translation>
    </message>
    <message>
        <source>Why</source>
        <translation>Por qué</translation>
    </message>
    <message>
        <source>Needed</source>
        <translation>Necesario</translation>
    </message>
    <message>
        <source>Reached</source>
        <translation>Alcanzado</translation>
    </message>
    <message>
        <source>With any one down</source>
        <translation>Con uno caído</translation>
    </message>
    <message>
        <source>The target coverage</source>
        <translation>La meta de cobertura</translation>
    </message>
    <message>
        <source>Without site</source>
        <translation>Sin el emplazamiento</translation>
    </message>
    <message>
        <source>These fail, with what is left of each</source>
        <translation>Fallan estos, con lo que queda de cada uno</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Ninguno</translation>
    </message>
    <message>
        <source>Sites on one cell fail together. What fails with all sites up is not listed.</source>
        <translation>Los emplazamientos de una celda fallan juntos. No se indica lo que ya falla con todos en servicio.</translation>
    </message>
    <message>
        <source>If a site fails</source>
        <translation>Si falla un emplazamiento</translation>
    </message>
    <message>
        <source>{share:g}% from {times} sites</source>
        <translation>{share:g}% desde {times} emplazamientos</translation>
    </message>
    <message>
        <source>{share:.0%} of it is off the DEM or on nodata.</source>
        <translation>El {share:.0%} está fuera del MDE o sin datos.</translation>
    </message>
    <message>
        <source>Longitude</source>
        <translation>Longitud</translation>
    </message>
    <message>
        <source>Latitude</source>
        <translation>Latitud</translation>
    </message>
    <message>
        <source>Drawing the report</source>
        <translation>Dibujando el informe</translation>
    </message>
    <message>
        <source>New sites</source>
        <translation>Emplazamientos nuevos</translation>
    </message>
    <message>
        <source>{covered:,.0f} of {given:,.0f}</source>
        <translation>{covered:,.0f} de {given:,.0f}</translation>
    </message>
    <message>
        <source>requirements are met</source>
        <translation>requisitos se cumplen</translation>
    </message>
    <message>
        <source>to spend</source>
        <translation>de gasto</translation>
    </message>
    <message>
        <source>The numbers are those of the tables. Pale ground is not part of the area to cover.</source>
        <translation>Los números son los de las tablas. El terreno pálido no forma parte de la zona a cubrir.</translation>
    </message>
    <message>
        <source>It shows only the ground around the sites and the requirements.</source>
        <translation>Muestra solo el terreno que rodea los emplazamientos y los requisitos.</translation>
    </message>
    <message>
        <source>What the new sites add</source>
        <translation>Lo que añaden los emplazamientos nuevos</translation>
    </message>
    <message>
        <source>Map</source>
        <translation>Mapa</translation>
    </message>
    <message>
        <source>points are covered</source>
        <translation>puntos están cubiertos</translation>
    </message>
    <message>
        <source>of line are covered</source>
        <translation>de línea están cubiertos</translation>
    </message>
    <message>
        <source>points are added by the new sites</source>
        <translation>puntos añaden los emplazamientos nuevos</translation>
    </message>
    <message>
        <source>is covered by the existing sites ({count:,})</source>
        <translation>lo cubren los emplazamientos existentes ({count:,})</translation>
    </message>
    <message>
        <source>is covered at least twice</source>
        <translation>se cubre al menos dos veces</translation>
    </message>
    <message>
        <source>of its ground is covered</source>
        <translation>de su terreno se cubre</translation>
    </message>
    <message>
        <source>Target</source>
        <translation>Objetivo</translation>
    </message>
    <message>
        <source>Missed</source>
        <translation>Sin cubrir</translation>
    </message>
    <message>
        <source>Left out</source>
        <translation>Omitido</translation>
    </message>
    <message>
        <source>Each has its row in “{layer}”, and any name.</source>
        <translation>Cada uno lleva su fila en «{layer}» y su nombre, si lo tiene.</translation>
    </message>
    <message>
        <source>Targets that are not covered</source>
        <translation>Objetivos que no están cubiertos</translation>
    </message>
    <message>
        <source>Of all the sites, new and existing, {count:,} share a cell with another. Each is counted, but two sites on one mast are no backup for each other.</source>
        <translation>De todos los emplazamientos, nuevos y existentes, {count:,} comparten celda con otro. Todos cuentan, pero dos emplazamientos en un mismo mástil no se respaldan entre sí.</translation>
    </message>
    <message>
        <source>Sites, in order of rank</source>
        <translation>Emplazamientos, por orden</translation>
    </message>
    <message>
        <source>Coverage against the number of sites</source>
        <translation>Cobertura según el número de emplazamientos</translation>
    </message>
    <message>
        <source>The whole area to cover</source>
        <translation>Toda la zona a cubrir</translation>
    </message>
    <message>
        <source>All targets that count</source>
        <translation>Todos los objetivos que cuentan</translation>
    </message>
    <message>
        <source>Covered at least once</source>
        <translation>Cubierto al menos una vez</translation>
    </message>
    <message>
        <source>Covered at least twice</source>
        <translation>Cubierto al menos dos veces</translation>
    </message>
    <message>
        <source>Covered at least three times</source>
        <translation>Cubierto al menos tres veces</translation>
    </message>
    <message>
        <source>Not covered</source>
        <translation>Sin cubrir</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>Proporción</translation>
    </message>
    <message>
        <source>Weight</source>
        <translation>Peso</translation>
    </message>
    <message>
        <source>Ground area</source>
        <translation>Área de terreno</translation>
    </message>
    <message>
        <source>Totals</source>
        <translation>Totales</translation>
    </message>
    <message>
        <source>Covers</source>
        <translation>Cubre</translation>
    </message>
    <message>
        <source>Adds</source>
        <translation>Añade</translation>
    </message>
    <message>
        <source>Only it covers</source>
        <translation>Solo él cubre</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>Modelo</translation>
    </message>
    <message>
        <source>“Adds” counts what neither the existing sites nor those with lower numbers cover.</source>
        <translation>«Añade» cuenta lo que no cubren ni los emplazamientos existentes ni los de número más bajo.</translation>
    </message>
    <message>
        <source>No, a relay</source>
        <translation>No, es un repetidor</translation>
    </message>
    <message>
        <source>No, it is needed</source>
        <translation>No, es necesario</translation>
    </message>
    <message>
        <source>No, a gateway</source>
        <translation>No, es pasarela</translation>
    </message>
    <message>
        <source>Redundant</source>
        <translation>Redundante</translation>
    </message>
    <message>
        <source>A redundant site can go with no loss, but two that cover for each other cannot both go.</source>
        <translation>Un emplazamiento redundante puede quitarse sin pérdida, pero no dos que se cubren entre sí.</translation>
    </message>
    <message>
        <source>A relay covers little of its own, but other sites need its links.</source>
        <translation>Un repetidor cubre poco por sí mismo, pero otros emplazamientos necesitan sus enlaces.</translation>
    </message>
    <message>
        <source>The pairs that share the most.</source>
        <translation>Los pares que más comparten.</translation>
    </message>
    <message>
        <source>The pairs that share the most, among the first {count} sites.</source>
        <translation>Los pares que más comparten, entre los primeros {count} emplazamientos.</translation>
    </message>
    <message>
        <source>Pairs of two existing sites are left out.</source>
        <translation>Se omiten los pares de dos emplazamientos existentes.</translation>
    </message>
    <message>
        <source>Other site</source>
        <translation>Otro emplazamiento</translation>
    </message>
    <message>
        <source>Both cover</source>
        <translation>Ambos cubren</translation>
    </message>
    <message>
        <source>Of the smaller view</source>
        <translation>De la vista menor</translation>
    </message>
    <message>
        <source>Overlap</source>
        <translation>Superposición</translation>
    </message>
    <message>
        <source>Zone</source>
        <translation>Zona</translation>
    </message>
    <message>
        <source>Gap</source>
        <translation>Hueco</translation>
    </message>
    <message>
        <source>Largest gaps</source>
        <translation>Mayores huecos</translation>
    </message>
    <message>
        <source>With reservations: {title}</source>
        <translation>Con reservas: {title}</translation>
    </message>
    <message>
        <source>These are the first {shown:,} of {count:,}; the layer holds them all.</source>
        <translation>Se muestran los primeros {shown:,} de {count:,}; la capa los contiene todos.</translation>
    </message>
    <message>
        <source>Inputs and settings</source>
        <translation>Entradas y configuración</translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation>Parámetro</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>Valor</translation>
    </message>
    <message>
        <source>Read the warnings below ({count}).</source>
        <translation>Lea las advertencias más abajo ({count}).</translation>
    </message>
    <message>
        <source>Warnings</source>
        <translation>Advertencias</translation>
    </message>
    <message>
        <source>What was read</source>
        <translation>Qué se ha leído</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>Notas</translation>
    </message>
    <message>
        <source>To repeat this run in the Python console</source>
        <translation>Para repetir esta ejecución en la consola de Python</translation>
    </message>
    <message>
        <source>Clear links: {clear:,} of {count:,}. Separate networks: {networks}.</source>
        <translation>Enlaces despejados: {clear:,} de {count:,}. Redes separadas: {networks}.</translation>
    </message>
    <message>
        <source>The loss of any of these sites would cut others off: {names}.</source>
        <translation>La pérdida de cualquiera de estos emplazamientos aislaría a otros: {names}.</translation>
    </message>
    <message>
        <source>{title}, on {dem}</source>
        <translation>{title}, en {dem}</translation>
    </message>
    <message>
        <source>Clear links</source>
        <translation>Enlaces despejados</translation>
    </message>
    <message>
        <source>A prime (′) marks the points of the second layer.</source>
        <translation>Una prima (′) marca los puntos de la segunda capa.</translation>
    </message>
    <message>
        <source>Masts of the second layer (′)</source>
        <translation>Mástiles de la segunda capa (′)</translation>
    </message>
    <message>
        <source>network</source>
        <translation>red</translation>
    </message>
    <message>
        <source>separate networks</source>
        <translation>redes separadas</translation>
    </message>
    <message>
        <source>clear links</source>
        <translation>enlaces despejados</translation>
    </message>
    <message>
        <source>Line of sight</source>
        <translation>Línea de visión</translation>
    </message>
    <message>
        <source>is all that a link needs here</source>
        <translation>es todo lo que un enlace necesita aquí</translation>
    </message>
    <message>
        <source>with {share:.0%} of the Fresnel zone clear</source>
        <translation>con el {share:.0%} de la zona de Fresnel despejado</translation>
    </message>
    <message>
        <source>A clear link is geometry, and no promise of signal strength.</source>
        <translation>Un enlace despejado es geometría, y no garantiza la intensidad de la señal.</translation>
    </message>
    <message>
        <source>From</source>
        <translation>Desde</translation>
    </message>
    <message>
        <source>To</source>
        <translation>Hasta</translation>
    </message>
    <message>
        <source>Length</source>
        <translation>Longitud</translation>
    </message>
    <message>
        <source>Clearance</source>
        <translation>Despeje</translation>
    </message>
    <message>
        <source>The clearance is how much higher the ground between the masts could be. Below 0, both masts must rise by that much. The links that a few metres would make or break come first.</source>
        <translation>El despeje es cuánto más alto podría ser el terreno entre los mástiles. Si es negativo, ambos deben subir esa altura. Primero van los enlaces que dependen de unos pocos metros.</translation>
    </message>
    <message>
        <source>Each aim is a true bearing and a tilt, which is negative downwards.</source>
        <translation>Cada orientación es un rumbo verdadero y una inclinación, negativa hacia abajo.</translation>
    </message>
    <message>
        <source>The first mast sends, and the margin is above the sensitivity.</source>
        <translation>Emite el primer mástil, y el margen es sobre la sensibilidad.</translation>
    </message>
    <message>
        <source>These are the {count} of the {total:,} links that a few metres would make or break.</source>
        <translation>Estos son los {count} de los {total:,} enlaces que dependen de unos pocos metros.</translation>
    </message>
    <message>
        <source>Profiles {first} to {last}</source>
        <translation>Perfiles {first} a {last}</translation>
    </message>
    <message>
        <source>Loss</source>
        <translation>Pérdida</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>Recibido</translation>
    </message>
    <message>
        <source>Margin</source>
        <translation>Margen</translation>
    </message>
    <message>
        <source>Aim at the start</source>
        <translation>Orientación al inicio</translation>
    </message>
    <message>
        <source>Aim at the end</source>
        <translation>Orientación al final</translation>
    </message>
    <message>
        <source>Of the {count:,} such sites, these are the {shown:,} that would cut off the most.</source>
        <translation>De los {count:,} emplazamientos así, estos son los {shown:,} que aislarían a más.</translation>
    </message>
    <message>
        <source>Sites whose loss would cut others off</source>
        <translation>Emplazamientos cuya pérdida aislaría a otros</translation>
    </message>
    <message>
        <source>Cut off</source>
        <translation>Aislados</translation>
    </message>
    <message>
        <source>{names} and {count:,} more</source>
        <translation>{names} y {count:,} más</translation>
    </message>
    <message>
        <source>{metres:,.0f} m over nodata</source>
        <translation>{metres:,.0f} m sobre celdas sin datos</translation>
    </message>
    <message>
        <source>Sites allowed</source>
        <translation>Zona permitida</translation>
    </message>
    <message>
        <source>Existing</source>
        <translation>Existente</translation>
    </message>
    <message>
        <source>New</source>
        <translation>Nuevo</translation>
    </message>
    <message>
        <source>Rented</source>
        <translation>Alquilado</translation>
    </message>
    <message>
        <source>N</source>
        <translation>N</translation>
    </message>
    <message>
        <source>Requirement met</source>
        <translation>Requisito cumplido</translation>
    </message>
    <message>
        <source>Requirement failed</source>
        <translation>Requisito fallido</translation>
    </message>
    <message>
        <source>Ground</source>
        <translation>Suelo</translation>
    </message>
    <message>
        <source>The Earth&apos;s bulge</source>
        <translation>Abombamiento terrestre</translation>
    </message>
    <message>
        <source>Trees and buildings</source>
        <translation>Árboles y edificios</translation>
    </message>
    <message>
        <source>First Fresnel zone</source>
        <translation>Primera zona de Fresnel</translation>
    </message>
    <message>
        <source>What has to be clear</source>
        <translation>Lo que debe quedar libre</translation>
    </message>
    <message>
        <source>Worst point</source>
        <translation>Peor punto</translation>
    </message>
    <message>
        <source>both masts must rise by {metres:.1f} m</source>
        <translation>ambos mástiles deben subir {metres:.1f} m</translation>
    </message>
    <message>
        <source>{metres:.1f} m to spare</source>
        <translation>sobran {metres:.1f} m</translation>
    </message>
    <message>
        <source>of the weight in “{name}”</source>
        <translation>del peso de «{name}»</translation>
    </message>
    <message>
        <source>of the targets</source>
        <translation>de los objetivos</translation>
    </message>
    <message>
        <source>of the area to cover</source>
        <translation>de la zona a cubrir</translation>
    </message>
    <message>
        <source>{part:,} of {whole:,.0f} m</source>
        <translation>{part:,} de {whole:,.0f} m</translation>
    </message>
    <message>
        <source>Moving the sites raises the coverage from {before} to {after}.</source>
        <translation>Mover los emplazamientos eleva la cobertura del {before} al {after}.</translation>
    </message>
    <message>
        <source>{count:,} new sites raise the coverage from {before} to {after}.</source>
        <translation>{count:,} emplazamientos nuevos elevan la cobertura del {before} al {after}.</translation>
    </message>
    <message>
        <source>One new site raises the coverage from {before} to {after}.</source>
        <translation>Un emplazamiento nuevo eleva la cobertura del {before} al {after}.</translation>
    </message>
    <message>
        <source>The coverage stays at {after}.</source>
        <translation>La cobertura se queda en el {after}.</translation>
    </message>
    <message>
        <source>That is {reached}.</source>
        <translation>Es decir, {reached}.</translation>
    </message>
    <message>
        <source>{covered:,.0f} of {given:,.0f} points</source>
        <translation>{covered:,.0f} de {given:,.0f} puntos</translation>
    </message>
    <message>
        <source>{metres} of line</source>
        <translation>{metres} de línea</translation>
    </message>
    <message>
        <source>{share} of the ground</source>
        <translation>{share} del terreno</translation>
    </message>
    <message>
        <source>{others} and {last}</source>
        <translation>{others} y {last}</translation>
    </message>
    <message>
        <source>Sites with no place on the DEM ({count}) are left out: {names}.</source>
        <translation>Se omiten los emplazamientos que no tienen lugar en el MDE ({count}): {names}.</translation>
    </message>
    <message>
        <source>Left out, as off the DEM, on nodata or water, buried or of no weight: {parts}.</source>
        <translation>Se omite lo que está fuera del MDE, sin datos, en el agua, enterrado o sin peso: {parts}.</translation>
    </message>
    <message>
        <source>Targets with no shape ({count}) are left out.</source>
        <translation>Se omiten los objetivos sin geometría ({count}).</translation>
    </message>
    <message>
        <source>{share:.1%} of the targets&apos; area is off the DEM or on nodata, and is left out.</source>
        <translation>El {share:.1%} de la superficie de los objetivos está fuera del MDE o sin datos, y se omite.</translation>
    </message>
    <message>
        <source>That leaves out the {share:.1%} that is water, or under trees or buildings.</source>
        <translation>Eso omite el {share:.1%} que es agua, o está bajo árboles o edificios.</translation>
    </message>
    <message>
        <source>The plan has no site.</source>
        <translation>El plan no tiene ningún emplazamiento.</translation>
    </message>
    <message>
        <source>Relays: {count}. They join {joined} of the {total} points into one network.</source>
        <translation>Repetidores: {count}. Unen {joined} de los {total} puntos en una sola red.</translation>
    </message>
    <message>
        <source>Height above the ground</source>
        <translation>Altura sobre el suelo</translation>
    </message>
    <message>
        <source>Bearings are from true north, each with the width of its view. The headings of the layer are from grid north.</source>
        <translation>Los rumbos son desde el norte verdadero, cada uno con la amplitud de su vista. Las orientaciones de la capa son desde el norte de cuadrícula.</translation>
    </message>
    <message>
        <source>{height:.4g} m above the roof</source>
        <translation>{height:.4g} m sobre el tejado</translation>
    </message>
    <message>
        <source>{total:.1f} m ({height:.4g} above the roof)</source>
        <translation>{total:.1f} m ({height:.4g} sobre el tejado)</translation>
    </message>
    <message>
        <source>a temporary layer</source>
        <translation>una capa temporal</translation>
    </message>
    <message>
        <source>, some features only</source>
        <translation>, solo algunos objetos</translation>
    </message>
    <message>
        <source>No</source>
        <translation>No</translation>
    </message>
    <message>
        <source>The network needs some of these links, which are clear but get less than the sensitivity, one way or both: {names}. Raise the power or the gain, or shorten [LINK_RANGE].</source>
        <translation>La red necesita algunos de estos enlaces, que están despejados pero reciben menos que la sensibilidad, en un sentido o en ambos: {names}. Aumente la potencia o la ganancia, o acorte [LINK_RANGE].</translation>
    </message>
    <message>
        <source>These sites are cut off from the network: {names}.</source>
        <translation>Estos emplazamientos quedan aislados de la red: {names}.</translation>
    </message>
    <message>
        <source>These sites are cut off from the network, or too many hops away: {names}.</source>
        <translation>Estos emplazamientos están aislados de la red, o a demasiados saltos: {names}.</translation>
    </message>
    <message>
        <source>The network is broken: some masts ({count}) reach no gateway.</source>
        <translation>La red está rota: algunos mástiles ({count}) no llegan a ninguna pasarela.</translation>
    </message>
    <message>
        <source>The network is broken: the sites form {count} separate networks.</source>
        <translation>La red está rota: los emplazamientos forman {count} redes separadas.</translation>
    </message>
    <message>
        <source>The network needs links whose signal is too weak: {names}.</source>
        <translation>La red necesita enlaces cuya señal es demasiado débil: {names}.</translation>
    </message>
    <message>
        <source>The network would not outlive the loss of any of these masts: {names}.</source>
        <translation>La red no sobreviviría a la pérdida de ninguno de estos mástiles: {names}.</translation>
    </message>
    <message>
        <source>The network holds with any one mast down.</source>
        <translation>La red se mantiene con cualquier mástil caído.</translation>
    </message>
    <message>
        <source>The network is not asked to outlive its sole gateway, {site}.</source>
        <translation>No se pide a la red que sobreviva a su única pasarela, {site}.</translation>
    </message>
    <message>
        <source>The network holds with any one mast down, except for its sole gateway, {site}.</source>
        <translation>La red se mantiene con cualquier mástil caído, salvo su única pasarela, {site}.</translation>
    </message>
    <message>
        <source>These existing cameras film private ground, and need a privacy mask: {names}.</source>
        <translation>Estas cámaras existentes graban terreno privado y necesitan una máscara de privacidad: {names}.</translation>
    </message>
    <message>
        <source>All requirements ({count:,}) are met.</source>
        <translation>Se cumplen todos los requisitos ({count:,}).</translation>
    </message>
    <message>
        <source>All requirements ({count:,}) are met, even with any one site down.</source>
        <translation>Se cumplen todos los requisitos ({count:,}), incluso con cualquier emplazamiento caído.</translation>
    </message>
    <message>
        <source>Requirements that fail: {count:,} of {total:,}.</source>
        <translation>Requisitos que fallan: {count:,} de {total:,}.</translation>
    </message>
    <message>
        <source>All that are within reach can be met with {needed} sites.</source>
        <translation>Todos los que están al alcance pueden cumplirse con {needed} emplazamientos.</translation>
    </message>
    <message>
        <source>All that are within reach can be met for {needed}.</source>
        <translation>Todos los que están al alcance pueden cumplirse por {needed}.</translation>
    </message>
    <message>
        <source>These lie in part off the DEM or on nodata, and are judged by the rest: {names}.</source>
        <translation>Estos están en parte fuera del MDE o sin datos, y se juzgan por el resto: {names}.</translation>
    </message>
    <message>
        <source>The target of {target:g}% is not reached.</source>
        <translation>No se alcanza el objetivo del {target:g}%.</translation>
    </message>
    <message>
        <source>The target of {target:g}% is not reached without site {site}: {share} is left.</source>
        <translation>La meta del {target:g}% no se alcanza sin el emplazamiento {site}: queda el {share}.</translation>
    </message>
    <message>
        <source>No site was placed.</source>
        <translation>No se colocó ningún emplazamiento.</translation>
    </message>
    <message>
        <source>The budget is overrun by {amount}.</source>
        <translation>El presupuesto se supera en {amount}.</translation>
    </message>
    <message>
        <source>There are more sites ({count}) than were asked for ({most}).</source>
        <translation>Hay más emplazamientos ({count}) de los que se pidieron ({most}).</translation>
    </message>
    <message>
        <source>These sites have no cost, so the spend leaves them out: {names}.</source>
        <translation>Estos emplazamientos no tienen costo, así que el gasto los omite: {names}.</translation>
    </message>
    <message>
        <source>These sites match no model of the catalogue, so their price is in doubt: {names}. Give each a model in its field cat_model.</source>
        <translation>Estos emplazamientos no coinciden con ningún modelo del catálogo, así que su precio es dudoso: {names}. Dé a cada uno un modelo en su campo cat_model.</translation>
    </message>
    <message>
        <source>Site {site} is {violation}.</source>
        <translation>El emplazamiento {site} está {violation}.</translation>
    </message>
    <message>
        <source>Further sites ({count}) break a rule too.</source>
        <translation>Otros emplazamientos ({count}) también incumplen una regla.</translation>
    </message>
    <message>
        <source>The spend is {cost} of {budget}.</source>
        <translation>El gasto es de {cost} sobre {budget}.</translation>
    </message>
    <message>
        <source>The spend is {cost}.</source>
        <translation>El gasto es de {cost}.</translation>
    </message>
    <message>
        <source>{sites} assessed</source>
        <translation>{sites} en el informe</translation>
    </message>
    <message>
        <source>Links, {clear} of {count} clear</source>
        <translation>Enlaces, {clear} de {count} despejados</translation>
    </message>
    <message>
        <source>{count} of the points cannot be joined to the rest: {names}. Raise the masts or [LINK_RANGE], or allow more ground.</source>
        <translation>{count} de los puntos no se pueden unir al resto: {names}. Aumente los mástiles o [LINK_RANGE], o permita más terreno.</translation>
    </message>
    <message>
        <source>Links with relays ({count})</source>
        <translation>Enlaces con repetidores ({count})</translation>
    </message>
    <message>
        <source>Writing the results</source>
        <translation>Escribiendo los resultados</translation>
    </message>
    <message>
        <source>The time limit stopped {count} of the searches. A longer [TIME_LIMIT] may find better sites or closer bounds.</source>
        <translation>El límite de tiempo detuvo {count} de las búsquedas. Un [TIME_LIMIT] mayor podría dar mejores emplazamientos o cotas más ajustadas.</translation>
    </message>
    <message>
        <source>Best possible: {upper:.2f}%.</source>
        <translation>Máximo posible: {upper:.2f}%.</translation>
    </message>
    <message>
        <source>Sites of {count} solutions</source>
        <translation>Emplazamientos de {count} soluciones</translation>
    </message>
    <message>
        <source>Trade-off of {count} solutions</source>
        <translation>Compromiso de {count} soluciones</translation>
    </message>
    <message>
        <source>Seen at least once</source>
        <translation>Visto al menos una vez</translation>
    </message>
    <message>
        <source>Seen at least twice</source>
        <translation>Visto al menos dos veces</translation>
    </message>
    <message>
        <source>Budget</source>
        <translation>Presupuesto</translation>
    </message>
    <message>
        <source>Solution</source>
        <translation>Solución</translation>
    </message>
    <message>
        <source>Optimality gap</source>
        <translation>Brecha de optimalidad</translation>
    </message>
    <message>
        <source>The gap holds for the solver&apos;s own candidates and sample. The headline figures and the sections below are those of the last solution.</source>
        <translation>La brecha vale para los candidatos y la muestra del optimizador. Las cifras principales y las secciones siguientes son las de la última solución.</translation>
    </message>
    <message>
        <source>No set of sites exceeds the best possible, which with backup is of the weighted goal.</source>
        <translation>Ninguna disposición supera el máximo posible, que con respaldo se refiere al objetivo ponderado.</translation>
    </message>
    <message>
        <source>Trade-off curve</source>
        <translation>Curva de compromiso</translation>
    </message>
    <message>
        <source>Revise a plan</source>
        <translation>Revisar un plan</translation>
    </message>
    <message>
        <source>Chooses a plan&apos;s sites again around those that you keep or refuse.</source>
        <translation>Vuelve a elegir los emplazamientos de un plan en torno a los que usted conserva o rechaza.</translation>
    </message>
    <message>
        <source>First edit the plan&apos;s sites: set a status to keep or refused, move a site, or add one. The proposed sites are then chosen again under the plan&apos;s own rules and goal. One that need not move stays, with its number and name. The result is a new plan.</source>
        <translation>Edite primero los emplazamientos del plan: marque uno como conservado o rechazado, muévalo o añada otro. Los propuestos se eligen de nuevo con las reglas y el objetivo del propio plan. El que no necesita moverse se queda, con su número y su nombre. El resultado es un plan nuevo.</translation>
    </message>
    <message>
        <source>plan, revise, keep, refuse, landowner, replace, again</source>
        <translation>plan, revisar, conservar, rechazar, propietario, sustituir, de nuevo</translation>
    </message>
    <message>
        <source>Number of new sites in all</source>
        <translation>Número total de emplazamientos nuevos</translation>
    </message>
    <message>
        <source>The kept ones count among them. Empty takes the plan&apos;s own goal.</source>
        <translation>Los conservados cuentan entre ellos. Si se deja vacío, se usa el objetivo del plan.</translation>
    </message>
    <message>
        <source>Budget in all</source>
        <translation>Presupuesto total</translation>
    </message>
    <message>
        <source>The kept sites are paid from it too. Empty takes the plan&apos;s own goal.</source>
        <translation>De él se pagan también los emplazamientos conservados. Vacío toma el objetivo del plan.</translation>
    </message>
    <message>
        <source>Only among the plan&apos;s own sites</source>
        <translation>Solo entre los emplazamientos del plan</translation>
    </message>
    <message>
        <source>No site is moved or added. With a smaller budget, it gives a first phase.</source>
        <translation>No se mueve ni se añade ninguno. Con un presupuesto menor, da una primera fase.</translation>
    </message>
    <message>
        <source>Distance from refused sites (m)</source>
        <translation>Distancia a los emplazamientos rechazados (m)</translation>
    </message>
    <message>
        <source>No site goes this near to one. Empty takes the plan&apos;s last, or three cells.</source>
        <translation>Ningún emplazamiento queda tan cerca de uno. Si se deja vacío, se usa la última del plan, o tres celdas.</translation>
    </message>
    <message>
        <source>Where else sites may not go</source>
        <translation>Dónde más no pueden ir los emplazamientos</translation>
    </message>
    <message>
        <source>Polygons, which join those of the plan.</source>
        <translation>Polígonos, que se suman a los del plan.</translation>
    </message>
    <message>
        <source>They take the place of the plan&apos;s own.</source>
        <translation>Sustituyen a los del plan.</translation>
    </message>
    <message>
        <source>For the search. Empty takes the plan&apos;s own, or a minute.</source>
        <translation>Para la búsqueda. Si se deja vacío, se usa el del plan, o un minuto.</translation>
    </message>
    <message>
        <source>Revised plan</source>
        <translation>Plan revisado</translation>
    </message>
    <message>
        <source>Seen with the refused sites still in (%)</source>
        <translation>Visto contando aún los rechazados (%)</translation>
    </message>
    <message>
        <source>Bound beside the kept sites (%), as the log qualifies it</source>
        <translation>Cota junto a los emplazamientos conservados (%), con las salvedades del registro</translation>
    </message>
    <message>
        <source>Visibility</source>
        <translation>Visibilidad</translation>
    </message>
    <message>
        <source>Siting</source>
        <translation>Selección de emplazamientos</translation>
    </message>
    <message>
        <source>Plans</source>
        <translation>Planes</translation>
    </message>
    <message>
        <source>Preparation</source>
        <translation>Preparación</translation>
    </message>
    <message>
        <source>Compiling for this processor</source>
        <translation>Compilando para este procesador</translation>
    </message>
    <message>
        <source>The machine ran out of memory. Close other programs, or clip the DEM.</source>
        <translation>El equipo se quedó sin memoria. Cierre otros programas o recorte el MDE.</translation>
    </message>
    <message>
        <source>Cancelled. Nothing was written.</source>
        <translation>Cancelado. No se escribió nada.</translation>
    </message>
    <message>
        <source>Site one after another</source>
        <translation>Emplazar uno tras otro</translation>
    </message>
    <message>
        <source>Puts each site in turn where it adds the most coverage.</source>
        <translation>Coloca cada emplazamiento, por turno, donde añade más cobertura.</translation>
    </message>
    <message>
        <source>Start here. It stops at the number of sites or at the target coverage, whichever comes first, or when nothing more can be gained. The percentages are exact.</source>
        <translation>Empiece aquí. Se detiene al llegar al número de emplazamientos o a la cobertura objetivo, lo que ocurra primero, o cuando ya no se puede ganar más. Los porcentajes son exactos.</translation>
    </message>
    <message>
        <source>siting, sequential, greedy, tower, camera, radio, mast, placement, coverage</source>
        <translation>emplazamiento, secuencial, voraz, torre, cámara, radio, mástil, ubicación, cobertura</translation>
    </message>
    <message>
        <source>Every cell gives the most coverage. Giving candidates, or swapping, selects the second method.</source>
        <translation>«Todas las celdas» da la mayor cobertura. Al indicar candidatos, o al intercambiar, se selecciona el segundo método.</translation>
    </message>
    <message>
        <source>Every cell</source>
        <translation>Todas las celdas</translation>
    </message>
    <message>
        <source>Swap sites for better candidates</source>
        <translation>Intercambiar emplazamientos por candidatos mejores</translation>
    </message>
    <message>
        <source>After each addition, so that a target coverage needs fewer sites.</source>
        <translation>Después de cada adición, para que una cobertura objetivo necesite menos emplazamientos.</translation>
    </message>
    <message>
        <source>The method is “Candidates”, since candidates are given or sites are swapped.</source>
        <translation>El método es «Candidatos», ya que se indican candidatos o se intercambian emplazamientos.</translation>
    </message>
    <message>
        <source>New mounts</source>
        <translation>Soportes nuevos</translation>
    </message>
    <message>
        <source>Metres of access</source>
        <translation>Metros de acceso</translation>
    </message>
    <message>
        <source>Candidates, at their own costs</source>
        <translation>Candidatos, a su propio costo</translation>
    </message>
    <message>
        <source>Sites with a typed or an earlier cost</source>
        <translation>Emplazamientos con un costo escrito o anterior</translation>
    </message>
    <message>
        <source>Rank</source>
        <translation>Orden</translation>
    </message>
    <message>
        <source>Candidate</source>
        <translation>Candidato</translation>
    </message>
    <message>
        <source>Choice</source>
        <translation>Opción</translation>
    </message>
    <message>
        <source>Ground elevation (m)</source>
        <translation>Elevación del terreno (m)</translation>
    </message>
    <message>
        <source>Adds (%)</source>
        <translation>Añade (%)</translation>
    </message>
    <message>
        <source>Coverage so far (%)</source>
        <translation>Cobertura acumulada (%)</translation>
    </message>
    <message>
        <source>Only it sees (%)</source>
        <translation>Ve en exclusiva (%)</translation>
    </message>
    <message>
        <source>Sees (%)</source>
        <translation>Ve (%)</translation>
    </message>
    <message>
        <source>Area seen (m²)</source>
        <translation>Área vista (m²)</translation>
    </message>
    <message>
        <source>Moved (m)</source>
        <translation>Desplazamiento (m)</translation>
    </message>
    <message>
        <source>Hops</source>
        <translation>Saltos</translation>
    </message>
    <message>
        <source>Gateway</source>
        <translation>Pasarela</translation>
    </message>
    <message>
        <source>target height</source>
        <translation>altura del objetivo</translation>
    </message>
    <message>
        <source>minimum distance</source>
        <translation>distancia mínima</translation>
    </message>
    <message>
        <source>azimuth from</source>
        <translation>acimut inicial</translation>
    </message>
    <message>
        <source>azimuth to</source>
        <translation>acimut final</translation>
    </message>
    <message>
        <source>lowest angle</source>
        <translation>ángulo más bajo</translation>
    </message>
    <message>
        <source>highest angle</source>
        <translation>ángulo más alto</translation>
    </message>
    <message>
        <source>On the surface</source>
        <translation>Sobre la superficie</translation>
    </message>
    <message>
        <source>standing on the surface</source>
        <translation>apoyo sobre la superficie</translation>
    </message>
    <message>
        <source>Heading (°)</source>
        <translation>Orientación (°)</translation>
    </message>
    <message>
        <source>Heading from true north (°)</source>
        <translation>Orientación desde el norte geográfico (°)</translation>
    </message>
    <message>
        <source>Tilt (°, negative downwards)</source>
        <translation>Inclinación (°, negativa hacia abajo)</translation>
    </message>
    <message>
        <source>tilt</source>
        <translation>inclinación</translation>
    </message>
    <message>
        <source>Elevation of the eye (m)</source>
        <translation>Elevación del ojo (m)</translation>
    </message>
    <message>
        <source>elevation of the base</source>
        <translation>elevación de la base</translation>
    </message>
    <message>
        <source>Antenna gain (dBi)</source>
        <translation>Ganancia de la antena (dBi)</translation>
    </message>
    <message>
        <source>It fails without site {site}.</source>
        <translation>Falla sin el emplazamiento {site}.</translation>
    </message>
    <message>
        <source>Too little of it is covered from {times} sites.</source>
        <translation>Se cubre muy poco desde {times} emplazamientos.</translation>
    </message>
    <message>
        <source>Too little of it is covered.</source>
        <translation>Se cubre muy poco.</translation>
    </message>
    <message>
        <source>No site covers it.</source>
        <translation>Ningún emplazamiento lo cubre.</translation>
    </message>
    <message>
        <source>No allowed place will do.</source>
        <translation>Ningún lugar permitido sirve.</translation>
    </message>
    <message>
        <source>No place that was tried will do.</source>
        <translation>Ningún lugar probado sirve.</translation>
    </message>
    <message>
        <source>No allowed place sees it.</source>
        <translation>Ningún lugar permitido lo ve.</translation>
    </message>
    <message>
        <source>It was not met: all the places that were tried reach {share} together.</source>
        <translation>No se cumplió: todos los lugares probados alcanzan juntos el {share}.</translation>
    </message>
    <message>
        <source>It is out of reach: all allowed places reach {share} together.</source>
        <translation>Está fuera del alcance: todos los lugares permitidos alcanzan juntos el {share}.</translation>
    </message>
    <message>
        <source>It has to be covered from {count} places.</source>
        <translation>Debe cubrirse desde {count} lugares.</translation>
    </message>
    <message>
        <source>That leaves out the aims that would film private ground.</source>
        <translation>Eso excluye las orientaciones que grabarían terreno privado.</translation>
    </message>
    <message>
        <source>The money ran out.</source>
        <translation>Se acabó el dinero.</translation>
    </message>
    <message>
        <source>The sites ran out.</source>
        <translation>Se acabaron los emplazamientos.</translation>
    </message>
    <message>
        <source>It was not met within the time limit.</source>
        <translation>No se cumplió dentro del límite de tiempo.</translation>
    </message>
    <message>
        <source>It was not met under the spacing or the links.</source>
        <translation>No se cumplió con la separación o los enlaces exigidos.</translation>
    </message>
    <message>
        <source>Too few pixels: at most {best:.0f} a metre, and its density is {limit:g}.</source>
        <translation>Muy pocos píxeles: como mucho {best:.0f} por metro, y su density es {limit:g}.</translation>
    </message>
    <message>
        <source>Too steep: the cameras with enough pixels look down by {best:.0f}° or more, and its max_down is {limit:g}°.</source>
        <translation>Demasiado desde arriba: las cámaras con píxeles suficientes miran hacia abajo {best:.0f}° o más, y su max_down es {limit:g}°.</translation>
    </message>
    <message>
        <source>Too far to the side: the cameras that are near and low enough are {best:.0f}° or more from where it faces, and its max_side is {limit:g}°.</source>
        <translation>Demasiado de lado: las cámaras bastante cercanas y bajas están a {best:.0f}° o más de adonde mira, y su max_side es {limit:g}°.</translation>
    </message>
    <message>
        <source>Adding up the coverage</source>
        <translation>Sumando la cobertura</translation>
    </message>
    <message>
        <source>The gaps cannot be traced. Run again without [GAPS].</source>
        <translation>No se pueden trazar los huecos. Ejecute de nuevo sin [GAPS].</translation>
    </message>
    <message>
        <source>The outlines cannot be traced. Run again without that result.</source>
        <translation>No se pueden trazar los contornos. Vuelva a ejecutar sin ese resultado.</translation>
    </message>
    <message>
        <source>These sites see next to nothing: {names}.</source>
        <translation>Estos emplazamientos no ven casi nada: {names}.</translation>
    </message>
    <message>
        <source>Even the best cell sees next to nothing.</source>
        <translation>Ni la mejor celda ve casi nada.</translation>
    </message>
    <message>
        <source>It is hidden, or outside their sectors. Check the heights and the azimuths.</source>
        <translation>Está oculta, o fuera de sus sectores. Revise las alturas y los acimuts.</translation>
    </message>
    <message>
        <source>It is {distance:,.0f} m or more away, beyond their range. Check [MAX_DISTANCE].</source>
        <translation>Está a {distance:,.0f} m o más, fuera de su alcance. Revise [MAX_DISTANCE].</translation>
    </message>
    <message>
        <source>The sites see none of the area to cover.</source>
        <translation>Los emplazamientos no ven nada de la zona a cubrir.</translation>
    </message>
    <message>
        <source>About {share:.0%} of what is seen lies beyond nodata, which is taken to hide nothing. Fill the voids of the DEM, or use one that covers the ground between.</source>
        <translation>Cerca del {share:.0%} de lo visto queda tras celdas sin datos, que se supone que no ocultan nada. Rellene los huecos del MDE, o use uno que cubra el terreno intermedio.</translation>
    </message>
    <message>
        <source>filming private ground</source>
        <translation>grabando terreno privado</translation>
    </message>
    <message>
        <source>cut off from the network</source>
        <translation>aislado de la red</translation>
    </message>
    <message>
        <source>not within {most} hops of an existing site</source>
        <translation>a más de {most} saltos de un emplazamiento existente</translation>
    </message>
    <message>
        <source>cut off from every gateway</source>
        <translation>aislado de todas las pasarelas</translation>
    </message>
    <message>
        <source>Relays ({count})</source>
        <translation>Repetidores ({count})</translation>
    </message>
    <message>
        <source>There are so many existing sites that the links among them are left out.</source>
        <translation>Hay tantos emplazamientos existentes que se omiten los enlaces entre ellos.</translation>
    </message>
    <message>
        <source>Some links ({count:,}) seem to be in sight but cross nodata, which is taken to block nothing: {names}. Their field nodata_m says how far. Fill the voids of the DEM. If they are sea, [WATER] can take them for that.</source>
        <translation>Hay enlaces ({count:,}) que parecen tener visión directa pero cruzan celdas sin datos, que se supone que no bloquean: {names}. Su campo nodata_m dice cuánto. Rellene los huecos del MDE. Si son mar, [WATER] puede tomarlos como tal.</translation>
    </message>
    <message>
        <source>There is only one mast, so there is no link. Give more points, or [TO].</source>
        <translation>Solo hay un mástil, así que no hay enlace. Indique más puntos, o [TO].</translation>
    </message>
    <message>
        <source>No pair of masts is within {range:,g} m, so there is no link. The nearest are about {nearest:,.0f} m apart. [LINK_RANGE] is in metres.</source>
        <translation>Ningún par de mástiles está a {range:,g} m o menos, así que no hay enlace. Los más cercanos distan unos {nearest:,.0f} m. [LINK_RANGE] va en metros.</translation>
    </message>
    <message>
        <source>There are about {pairs:,.0f} pairs, which need {needed:.0f} GB, and this machine has {available:.0f} GB. Set or lower [LINK_RANGE].</source>
        <translation>Hay unos {pairs:,.0f} pares, que necesitan {needed:.0f} GB, y este equipo tiene {available:.0f} GB. Fije o reduzca [LINK_RANGE].</translation>
    </message>
    <message>
        <source>These requirements are not met ({count}): {names}.</source>
        <translation>Estos requisitos no se cumplen ({count}): {names}.</translation>
    </message>
    <message>
        <source>There are no [REQUIREMENTS], so [COMPLIANCE] is empty.</source>
        <translation>No hay [REQUIREMENTS], así que [COMPLIANCE] está vacío.</translation>
    </message>
    <message>
        <source>Compliance, {met} of {count} met</source>
        <translation>Cumplimiento, {met} de {count} cumplidos</translation>
    </message>
    <message>
        <source>No path from a mast to the area to cover is longer than {longest:.0f} m.</source>
        <translation>Ningún trayecto de un mástil a la zona a cubrir mide más de {longest:.0f} m.</translation>
    </message>
    <message>
        <source>Most of the links ({count:,} of {total:,}) are short.</source>
        <translation>La mayoría de los enlaces ({count:,} de {total:,}) son cortos.</translation>
    </message>
    <message>
        <source>The model of the signal, ITU-R P.1812, starts at {least:g} m, and is extrapolated on shorter paths. Check its figures by measuring on site.</source>
        <translation>El modelo de la señal, ITU-R P.1812, empieza en {least:g} m, y en trayectos más cortos se extrapola. Compruebe sus cifras midiendo sobre el terreno.</translation>
    </message>
    <message>
        <source>{title}, {height:g} m high</source>
        <translation>{title}, {height:g} m de altura</translation>
    </message>
    <message>
        <source>{title}, range {range:g} m</source>
        <translation>{title}, alcance de {range:g} m</translation>
    </message>
    <message>
        <source>Coverage of {sites}</source>
        <translation>Cobertura de {sites}</translation>
    </message>
    <message>
        <source>Links of {sites}</source>
        <translation>Enlaces de {sites}</translation>
    </message>
    <message>
        <source>Gaps of {sites}</source>
        <translation>Huecos de {sites}</translation>
    </message>
    <message>
        <source>Zones of {sites}</source>
        <translation>Zonas de {sites}</translation>
    </message>
    <message>
        <source>Nearest of {sites}</source>
        <translation>El más cercano de {sites}</translation>
    </message>
    <message>
        <source>Pixel density of {sites}</source>
        <translation>Densidad de píxeles de {sites}</translation>
    </message>
    <message>
        <source>Views of {sites}</source>
        <translation>Vistas de {sites}</translation>
    </message>
    <message>
        <source>too near a refused site</source>
        <translation>demasiado cerca de un emplazamiento rechazado</translation>
    </message>
    <message>
        <source>in an excluded area</source>
        <translation>en una zona excluida</translation>
    </message>
    <message>
        <source>not on allowed ground</source>
        <translation>fuera del terreno permitido</translation>
    </message>
    <message>
        <source>on water</source>
        <translation>en el agua</translation>
    </message>
    <message>
        <source>on ground steeper than {slope:g}°</source>
        <translation>en terreno con más de {slope:g}° de pendiente</translation>
    </message>
    <message>
        <source>on no allowed wall or roof edge</source>
        <translation>fuera de los muros y bordes de tejado permitidos</translation>
    </message>
    <message>
        <source>inside a building</source>
        <translation>dentro de un edificio</translation>
    </message>
    <message>
        <source>nearer than {metres:,g} m to site {site}</source>
        <translation>a menos de {metres:,g} m del emplazamiento {site}</translation>
    </message>
    <message>
        <source>[{parameter}] is ignored, since [{needed}] is empty.</source>
        <translation>[{parameter}] se ignora, ya que [{needed}] está vacío.</translation>
    </message>
    <message>
        <source>{parameter}: {value:g} is out of range. Its help gives the limits.</source>
        <translation>{parameter}: {value:g} está fuera de rango. Su ayuda indica los límites.</translation>
    </message>
    <message>
        <source>[{parameter}] takes one value for the whole run, not a field or an expression on fields. To give each point its own sight, name its fields observ_hgt, target_hgt, radius and so on, or choose them in “Import sites” (importsites).</source>
        <translation>[{parameter}] toma un solo valor para toda la ejecución, no un campo ni una expresión sobre campos. Para dar a cada punto su propia visión, llame a sus campos observ_hgt, target_hgt, radius, etc., o elíjalos en «Importar emplazamientos» (importsites).</translation>
    </message>
    <message>
        <source>[ACCESS] is ignored, since [ACCESS_COST] is 0. Give the cost of a metre.</source>
        <translation>[ACCESS] se ignora, porque [ACCESS_COST] es 0. Indique el costo de un metro.</translation>
    </message>
    <message>
        <source>The candidates have costs, but new masts have none. Give [SITE_COST], or tick [CANDIDATES_ONLY].</source>
        <translation>Los candidatos tienen costo, pero los mástiles nuevos no. Indique [SITE_COST] o marque [CANDIDATES_ONLY].</translation>
    </message>
    <message>
        <source>Only the candidates are chosen from, at their own costs. To let new masts compete with them, untick [CANDIDATES_ONLY].</source>
        <translation>Solo se elige entre los candidatos, a su propio costo. Para que compitan con ellos mástiles nuevos, desmarque [CANDIDATES_ONLY].</translation>
    </message>
    <message>
        <source>[TO] is the same layer as [OBSERVERS], so every pair is tested once.</source>
        <translation>[TO] es la misma capa que [OBSERVERS], así que cada par se prueba una vez.</translation>
    </message>
    <message>
        <source>Points of [TO] with no height of their own get {value:g} m.</source>
        <translation>Los puntos de [TO] sin altura propia reciben {value:g} m.</translation>
    </message>
    <message>
        <source>Points of [TO] with no gain of their own get {value:g} dBi.</source>
        <translation>Los puntos de [TO] sin ganancia propia reciben {value:g} dBi.</translation>
    </message>
    <message>
        <source>That is the masts&apos; value. For another, set [{parameter}].</source>
        <translation>Es el valor de los mástiles. Para otro, indique [{parameter}].</translation>
    </message>
    <message>
        <source>Costs belong to candidates. Give the candidates too.</source>
        <translation>Los costos pertenecen a los candidatos. Indique también los candidatos.</translation>
    </message>
    <message>
        <source>`coverage` must be above 0 and at most 100 percent.</source>
        <translation>`coverage` debe ser mayor que 0 y como máximo el 100 por ciento.</translation>
    </message>
    <message>
        <source>[COST_FIELD] has no effect on the choice of sites, and only prices them. To choose by cost, give a [BUDGET] or ask for the cheapest sites.</source>
        <translation>[COST_FIELD] no influye en la elección de los emplazamientos, y solo les pone precio. Para elegir por costo, indique un [BUDGET] o pida los emplazamientos más baratos.</translation>
    </message>
    <message>
        <source>QGIS gave none of the rows of “{layer}”. Reload the layer, and try again.</source>
        <translation>QGIS no entregó ninguna de las filas de «{layer}». Recargue la capa y vuelva a intentarlo.</translation>
    </message>
    <message>
        <source>coordinate</source>
        <translation>coordenada</translation>
    </message>
    <message>
        <source>angle</source>
        <translation>ángulo</translation>
    </message>
    <message>
        <source>heading</source>
        <translation>rumbo</translation>
    </message>
    <message>
        <source>elevation</source>
        <translation>elevación</translation>
    </message>
    <message>
        <source>number of storeys</source>
        <translation>número de plantas</translation>
    </message>
    <message>
        <source>height of a building</source>
        <translation>altura de un edificio</translation>
    </message>
    <message>
        <source>location</source>
        <translation>ubicación</translation>
    </message>
    <message>
        <source>distance</source>
        <translation>distancia</translation>
    </message>
    <message>
        <source>radiated power</source>
        <translation>potencia radiada</translation>
    </message>
    <message>
        <source>quality of a signal</source>
        <translation>calidad de una señal</translation>
    </message>
    <message>
        <source>signal level</source>
        <translation>nivel de señal</translation>
    </message>
    <message>
        <source>share</source>
        <translation>proporción</translation>
    </message>
    <message>
        <source>density or average</source>
        <translation>densidad o promedio</translation>
    </message>
    <message>
        <source>count</source>
        <translation>recuento</translation>
    </message>
    <message>
        <source>number of pixels</source>
        <translation>número de píxeles</translation>
    </message>
    <message>
        <source>yes or no</source>
        <translation>sí o no</translation>
    </message>
    <message>
        <source>[{parameter}]: {value:.3g} looks like a k-factor, but this is the coefficient 1 − 1/k. A k-factor of 4/3 is 0.25. If {value:.3g} is one, give {coefficient:.2g}.</source>
        <translation>[{parameter}]: {value:.3g} parece un factor k, pero este es el coeficiente 1 − 1/k. Un factor k de 4/3 es 0.25. Si {value:.3g} lo es, indique {coefficient:.2g}.</translation>
    </message>
    <message>
        <source>A link has a budget only at a [FREQUENCY] of 30 to 6000 MHz.</source>
        <translation>Un enlace solo tiene balance con una [FREQUENCY] de 30 a 6000 MHz.</translation>
    </message>
    <message>
        <source>[POWER] is read as {value:g} dBm, which is {watts:.3g} W. If it is in watts or milliwatts, convert it: 100 mW is 20 dBm, 1 W is 30 and 5 W is 37.</source>
        <translation>[POWER] se lee como {value:g} dBm, que son {watts:.3g} W. Si está en vatios o milivatios, conviértala: 100 mW son 20 dBm, 1 W son 30 y 5 W son 37.</translation>
    </message>
    <message>
        <source>[SENSITIVITY] is {value:g} dBm. A receiver&apos;s is far below 0, such as -120.</source>
        <translation>[SENSITIVITY] es de {value:g} dBm. La de un receptor está muy por debajo de 0, como -120.</translation>
    </message>
    <message>
        <source>equal vertical angles leave nothing to see. For no limit, give -90 and 90.</source>
        <translation>con ángulos verticales iguales no queda nada que ver. Para no limitar, indique -90 y 90.</translation>
    </message>
    <message>
        <source>“{layer}” has no band {number}. Choose 1 to {count}.</source>
        <translation>«{layer}» no tiene banda {number}. Elija de 1 a {count}.</translation>
    </message>
    <message>
        <source>“{layer}” is a picture or a web map: it holds no elevations or weights, only colours. Use a raster of values, such as a downloaded DEM.</source>
        <translation>«{layer}» es una imagen o un mapa web: no contiene elevaciones ni pesos, solo colores. Use un ráster de valores, como un MDE descargado.</translation>
    </message>
    <message>
        <source>“{layer}” has no fixed grid. Export it as a GeoTIFF first.</source>
        <translation>«{layer}» no tiene una cuadrícula fija. Expórtela primero como GeoTIFF.</translation>
    </message>
    <message>
        <source>Covered once</source>
        <translation>Cubierto una vez</translation>
    </message>
    <message>
        <source>Twice</source>
        <translation>Dos veces</translation>
    </message>
    <message>
        <source>Three times or more</source>
        <translation>Tres veces o más</translation>
    </message>
    <message>
        <source>Covered by existing sites</source>
        <translation>Cubierto por los existentes</translation>
    </message>
    <message>
        <source>Added by the new sites</source>
        <translation>Añadido por los nuevos</translation>
    </message>
    <message>
        <source>Covered by neither</source>
        <translation>Cubierto por ninguno</translation>
    </message>
    <message>
        <source>Covered by both</source>
        <translation>Cubierto por ambos</translation>
    </message>
    <message>
        <source>Gained</source>
        <translation>Ganado</translation>
    </message>
    <message>
        <source>Lost</source>
        <translation>Perdido</translation>
    </message>
    <message>
        <source>The ground is seen</source>
        <translation>Se ve el suelo</translation>
    </message>
    <message>
        <source>Up to {height} m</source>
        <translation>Hasta {height} m</translation>
    </message>
    <message>
        <source>Over {height} m</source>
        <translation>Más de {height} m</translation>
    </message>
    <message>
        <source>Proposed</source>
        <translation>Propuesto</translation>
    </message>
    <message>
        <source>Keep</source>
        <translation>Conservar</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Rechazado</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>Despejado</translation>
    </message>
    <message>
        <source>Grazing</source>
        <translation>Rasante</translation>
    </message>
    <message>
        <source>Blocked</source>
        <translation>Obstruido</translation>
    </message>
    <message>
        <source>Total viewshed</source>
        <translation>Cuenca visual total</translation>
    </message>
    <message>
        <source>Maps how much of what matters is seen from every cell.</source>
        <translation>Representa cuánto de lo que importa se ve desde cada celda.</translation>
    </message>
    <message>
        <source>The highest cells are the best places for a single observer. The map is estimated from as many rays as its tolerance needs, and each run measures its error. Where the area to cover is only a few points or thin lines, it is exact. With existing sites, it maps what one more would add.</source>
        <translation>Las celdas más altas son los mejores lugares para un solo observador. El mapa se estima con tantos rayos como pida su tolerancia, y cada ejecución mide su error. Si la zona a cubrir son solo unos pocos puntos o líneas finas, es exacto. Con emplazamientos existentes, muestra lo que añadiría uno más.</translation>
    </message>
    <message>
        <source>total viewshed, visibility index, exposure, prominence, masked, weighted</source>
        <translation>cuenca visual total, índice de visibilidad, exposición, prominencia, con máscara, ponderada</translation>
    </message>
    <message>
        <source>Units</source>
        <translation>Unidades</translation>
    </message>
    <message>
        <source>What the map&apos;s values measure.</source>
        <translation>Lo que miden los valores del mapa.</translation>
    </message>
    <message>
        <source>Weighted square metres</source>
        <translation>Metros cuadrados ponderados</translation>
    </message>
    <message>
        <source>Sum of weights (cells)</source>
        <translation>Suma de pesos (celdas)</translation>
    </message>
    <message>
        <source>Percent of the total weight</source>
        <translation>Porcentaje del peso total</translation>
    </message>
    <message>
        <source>View</source>
        <translation>Vista</translation>
    </message>
    <message>
        <source>For where each cell is seen from, the cells to cover are the observers.</source>
        <translation>En «Desde dónde se ve cada celda», los observadores son las celdas a cubrir.</translation>
    </message>
    <message>
        <source>What each cell sees</source>
        <translation>Lo que ve cada celda</translation>
    </message>
    <message>
        <source>Where each cell is seen from</source>
        <translation>Desde dónde se ve cada celda</translation>
    </message>
    <message>
        <source>The weighted view of each cell.</source>
        <translation>La vista ponderada de cada celda.</translation>
    </message>
    <message>
        <source>Mean error (%)</source>
        <translation>Error medio (%)</translation>
    </message>
    <message>
        <source>[EXISTING] has no meaning for where each cell is seen from. Leave it empty, or change [VIEW].</source>
        <translation>[EXISTING] no tiene sentido al calcular desde dónde se ve cada celda. Déjelo vacío, o cambie [VIEW].</translation>
    </message>
    <message>
        <source>[DIRECTIONS] is ignored, since [TOLERANCE] is above 0.</source>
        <translation>Se ignora [DIRECTIONS], porque [TOLERANCE] es mayor que 0.</translation>
    </message>
    <message>
        <source>What one more site adds</source>
        <translation>Lo que añade un emplazamiento más</translation>
    </message>
    <message>
        <source>The highest value on the map is {value}.</source>
        <translation>El valor más alto del mapa es {value}.</translation>
    </message>
    <message>
        <source>A mean error of {error:.2f}% is large. Raise [DIRECTIONS] to lower it.</source>
        <translation>Un error medio del {error:.2f}% es grande. Aumente [DIRECTIONS] para reducirlo.</translation>
    </message>
    <message>
        <source>Shows what each further site or sum buys, or what backup coverage costs.</source>
        <translation>Muestra qué aporta cada emplazamiento o suma adicional, o qué cuesta la cobertura de respaldo.</translation>
    </message>
    <message>
        <source>It weighs the candidates once, and chooses among them for each number of sites, budget or weight of backup. A solution is marked as dominated if another is as good in every way and better in one.</source>
        <translation>Evalúa los candidatos una vez y elige entre ellos para cada número de emplazamientos, presupuesto o peso del respaldo. Una solución se marca como dominada si otra es igual de buena en todo y mejor en algo.</translation>
    </message>
    <message>
        <source>trade-off, curve, Pareto, sensitivity, backup, number of sites, budget, optimise</source>
        <translation>compromiso, curva, Pareto, sensibilidad, respaldo, número de emplazamientos, presupuesto, optimizar</translation>
    </message>
    <message>
        <source>Vary</source>
        <translation>Variar</translation>
    </message>
    <message>
        <source>The number of sites runs from 1 to the number given. The budget rises to the one given in ten steps.</source>
        <translation>El número de emplazamientos va de 1 al indicado. El presupuesto sube hasta el indicado en diez pasos.</translation>
    </message>
    <message>
        <source>The number of sites</source>
        <translation>El número de emplazamientos</translation>
    </message>
    <message>
        <source>The weight of backup</source>
        <translation>El peso del respaldo</translation>
    </message>
    <message>
        <source>The budget</source>
        <translation>El presupuesto</translation>
    </message>
    <message>
        <source>Weights of backup</source>
        <translation>Pesos del respaldo</translation>
    </message>
    <message>
        <source>Numbers from 0 to 1, separated by commas or semicolons.</source>
        <translation>Números de 0 a 1, separados por comas o por punto y coma.</translation>
    </message>
    <message>
        <source>Sites of every solution</source>
        <translation>Emplazamientos de todas las soluciones</translation>
    </message>
    <message>
        <source>The field “solution” says which one each site belongs to.</source>
        <translation>El campo «solution» indica a cuál pertenece cada emplazamiento.</translation>
    </message>
    <message>
        <source>Trade-off table</source>
        <translation>Tabla de compromiso</translation>
    </message>
    <message>
        <source>One row for each solution.</source>
        <translation>Una fila por cada solución.</translation>
    </message>
    <message>
        <source>A trade-off varies the number of sites, the weight of backup or the budget. Choose one of the first two goals, and no budget when the number of sites varies.</source>
        <translation>Una curva varía el número de emplazamientos, el peso del respaldo o el presupuesto. Elija uno de los dos primeros objetivos, y ningún presupuesto si varía el número de emplazamientos.</translation>
    </message>
    <message>
        <source>To vary the budget, give the highest as [BUDGET].</source>
        <translation>Para variar el presupuesto, indique el mayor en [BUDGET].</translation>
    </message>
    <message>
        <source>Viewshed</source>
        <translation>Cuenca visual</translation>
    </message>
    <message>
        <source>Counts how many observers see each cell.</source>
        <translation>Cuenta cuántos observadores ven cada celda.</translation>
    </message>
    <message>
        <source>The result is exact: each sight line is tested wherever it crosses a row or a column of cell centres. Points off the DEM or on nodata are left out, with a warning.</source>
        <translation>El resultado es exacto: cada línea de visión se comprueba en todos sus cruces con una fila o una columna de centros de celda. Los puntos fuera del MDE o en celdas sin datos se omiten, con una advertencia.</translation>
    </message>
    <message>
        <source>viewshed, visibility, line of sight, cumulative, observer</source>
        <translation>cuenca visual, visibilidad, línea de visión, acumulada, observador</translation>
    </message>
    <message>
        <source>How many observers see each cell.</source>
        <translation>Cuántos observadores ven cada celda.</translation>
    </message>
    <message>
        <source>Height needed to be seen</source>
        <translation>Altura necesaria para ser visto</translation>
    </message>
    <message>
        <source>The least target height, in metres, at which some observer sees each cell. It is 0 where the ground is seen, and nodata where no height would do.</source>
        <translation>La menor altura del objetivo, en metros, a la que algún observador ve cada celda. Es 0 donde se ve el suelo, y sin datos donde ninguna altura bastaría.</translation>
    </message>
    <message>
        <source>Viewshed of {sites}</source>
        <translation>Cuenca visual de {sites}</translation>
    </message>
    <message>
        <source>Height needed to be seen by {sites}</source>
        <translation>Altura necesaria para ser visto desde {sites}</translation>
    </message>
    <message>
        <source>Observers: {count}. Together they see {area:.4g} km².</source>
        <translation>Observadores: {count}. Juntos ven {area:.4g} km².</translation>
    </message>
    <message>
        <source>Cells</source>
        <translation>Celdas</translation>
    </message>
    <message>
        <source>All its cells were checked</source>
        <translation>Se comprobaron todas sus celdas</translation>
    </message>
    <message>
        <source>Area (m²)</source>
        <translation>Área (m²)</translation>
    </message>
    <message>
        <source>Best possible (%)</source>
        <translation>Máximo posible (%)</translation>
    </message>
    <message>
        <source>From, by name</source>
        <translation>Desde, por nombre</translation>
    </message>
    <message>
        <source>To, by name</source>
        <translation>Hasta, por nombre</translation>
    </message>
    <message>
        <source>Length over nodata (m)</source>
        <translation>Longitud sobre celdas sin datos (m)</translation>
    </message>
    <message>
        <source>Loss of the path (dB)</source>
        <translation>Pérdida del trayecto (dB)</translation>
    </message>
    <message>
        <source>Received power (dBm)</source>
        <translation>Potencia recibida (dBm)</translation>
    </message>
    <message>
        <source>Above the sensitivity (dB)</source>
        <translation>Sobre la sensibilidad (dB)</translation>
    </message>
    <message>
        <source>True bearing at the start (°)</source>
        <translation>Rumbo verdadero al inicio (°)</translation>
    </message>
    <message>
        <source>True bearing at the end (°)</source>
        <translation>Rumbo verdadero al final (°)</translation>
    </message>
    <message>
        <source>Tilt at the start (°)</source>
        <translation>Inclinación al inicio (°)</translation>
    </message>
    <message>
        <source>Tilt at the end (°)</source>
        <translation>Inclinación al final (°)</translation>
    </message>
    <message>
        <source>Length (m)</source>
        <translation>Longitud (m)</translation>
    </message>
    <message>
        <source>Least clearance (m)</source>
        <translation>Despeje mínimo (m)</translation>
    </message>
    <message>
        <source>Clear share of the Fresnel zone</source>
        <translation>Parte libre de la zona de Fresnel</translation>
    </message>
    <message>
        <source>Both masts must rise by (m)</source>
        <translation>Ambos mástiles deben subir (m)</translation>
    </message>
    <message>
        <source>Distance from the start (m)</source>
        <translation>Distancia desde el inicio (m)</translation>
    </message>
    <message>
        <source>Ends whose loss cuts others off</source>
        <translation>Extremos cuya pérdida aísla a otros</translation>
    </message>
    <message>
        <source>Needed (%)</source>
        <translation>Necesario (%)</translation>
    </message>
    <message>
        <source>From this many sites</source>
        <translation>Desde tantos emplazamientos</translation>
    </message>
    <message>
        <source>Reached (%)</source>
        <translation>Alcanzado (%)</translation>
    </message>
    <message>
        <source>With any one site down (%)</source>
        <translation>Con cualquier emplazamiento caído (%)</translation>
    </message>
    <message>
        <source>Site that it needs most</source>
        <translation>Emplazamiento que más necesita</translation>
    </message>
    <message>
        <source>Passes</source>
        <translation>Cumple</translation>
    </message>
    <message>
        <source>Why it fails</source>
        <translation>Por qué falla</translation>
    </message>
    <message>
        <source>Price</source>
        <translation>Precio</translation>
    </message>
    <message>
        <source>another program is writing to it</source>
        <translation>otro programa está escribiendo en él</translation>
    </message>
    <message>
        <source>another program has locked it</source>
        <translation>otro programa lo ha bloqueado</translation>
    </message>
    <message>
        <source>[{parameter}] is a GeoPackage. Give a file that ends in .gpkg.</source>
        <translation>[{parameter}] es un GeoPackage. Indique un archivo que termine en .gpkg.</translation>
    </message>
    <message>
        <source>[{parameter}]: {path} is in use, and cannot be read. Close it in other programs, or choose another name.</source>
        <translation>[{parameter}]: {path} está en uso y no se puede leer. Ciérrelo en otros programas, o elija otro nombre.</translation>
    </message>
    <message>
        <source>[{parameter}] takes a whole file, and {path} holds other data. Choose another name.</source>
        <translation>[{parameter}] ocupa un archivo entero, y {path} contiene otros datos. Elija otro nombre.</translation>
    </message>
    <message>
        <source>[{parameter}] would overwrite {path}, which [{other}] uses too. Choose another file or table.</source>
        <translation>[{parameter}] sobrescribiría {path}, que también usa [{other}]. Elija otro archivo u otra tabla.</translation>
    </message>
    <message>
        <source>[{parameter}]: “{layer}” is being edited. Save or drop the edits first.</source>
        <translation>[{parameter}]: «{layer}» se está editando. Guarde o descarte antes los cambios.</translation>
    </message>
    <message>
        <source>{target} cannot be replaced ({reason}). The result is in {path}.</source>
        <translation>No se puede reemplazar {target} ({reason}). El resultado está en {path}.</translation>
    </message>
    <message>
        <source>{parameter} cannot be created. Choose another destination.</source>
        <translation>No se puede crear {parameter}. Elija otro destino.</translation>
    </message>
    <message>
        <source>“{layer}” is being edited</source>
        <translation>«{layer}» se está editando</translation>
    </message>
    <message>
        <source>{path} cannot be written in this format. Use a .tif file.</source>
        <translation>No se puede escribir {path} en este formato. Use un archivo .tif.</translation>
    </message>
    <message>
        <source>{parameter} cannot be written to {path}: {reason}. Choose a file in a folder that exists and is writable.</source>
        <translation>No se puede escribir {parameter} en {path}: {reason}. Elija un archivo en una carpeta que exista y tenga permiso de escritura.</translation>
    </message>
    <message>
        <source>{parameter} cannot be written to {path}, which seems to be open in another program. Close the file there, or choose another name.</source>
        <translation>No se puede escribir {parameter} en {path}, que parece estar abierto en otro programa. Cierre allí el archivo o elija otro nombre.</translation>
    </message>
    <message>
        <source>this format cannot hold the result</source>
        <translation>este formato no admite el resultado</translation>
    </message>
    <message>
        <source>Some outlines are too long for a workbook&apos;s cell, and are left empty. A .gpkg file holds them.</source>
        <translation>Algunos contornos son demasiado largos para una celda de un libro y se dejan vacíos. Un archivo .gpkg los admite.</translation>
    </message>
    <message>
        <source>no vector format has this ending</source>
        <translation>ningún formato vectorial tiene esta extensión</translation>
    </message>
    <message>
        <source>{path} cannot be written: {reason}. Try a .gpkg file.</source>
        <translation>No se puede escribir {path}: {reason}. Pruebe con un archivo .gpkg.</translation>
    </message>
    <message>
        <source>{field}, as given</source>
        <translation>{field}, según la entrada</translation>
    </message>
    <message>
        <source>`sites` must be 1 or more.</source>
        <translation>`sites` debe ser 1 o más.</translation>
    </message>
    <message>
        <source>`budget` must be above 0.</source>
        <translation>`budget` debe ser mayor que 0.</translation>
    </message>
    <message>
        <source>`backup_weight` must be 0 to 1.</source>
        <translation>`backup_weight` debe estar entre 0 y 1.</translation>
    </message>
    <message>
        <source>`time_limit` must be above 0, and `gap` 0 to 100 percent.</source>
        <translation>`time_limit` debe ser mayor que 0, y `gap` estar entre 0 y 100 por ciento.</translation>
    </message>
    <message>
        <source>`start` must hold column numbers of the matrix.</source>
        <translation>`start` debe contener números de columna de la matriz.</translation>
    </message>
    <message>
        <source>Looking for a proof</source>
        <translation>Buscando una demostración</translation>
    </message>
    <message>
        <source>{name} must be {count} numbers, each 0 or more.</source>
        <translation>{name} debe contener {count} números, cada uno de 0 o más.</translation>
    </message>
    <message>
        <source>CBC is not installed, or cannot be started, as on Apple silicon without Rosetta. Put its program cbc on the PATH, or choose HiGHS as `solver`.</source>
        <translation>CBC no está instalado, o no se puede iniciar, como en Apple silicon sin Rosetta. Ponga su programa cbc en el PATH, o elija HiGHS como `solver`.</translation>
    </message>
    <message>
        <source>The solver&apos;s Python package, {package}, is not installed. Install it and its licence, or choose HiGHS.</source>
        <translation>El paquete de Python del solucionador, {package}, no está instalado. Instálelo con su licencia o elija HiGHS.</translation>
    </message>
    <message>
        <source>The solver {name} failed: {reason}. Choose {other} as `solver`.</source>
        <translation>El solucionador {name} falló: {reason}. Elija {other} como `solver`.</translation>
    </message>
    <message>
        <source>{value:g} is no number of pixels. Give a whole number, such as 1920.</source>
        <translation>{value:g} no es un número de píxeles. Indique un entero, como 1920.</translation>
    </message>
    <message>
        <source>a camera&apos;s lens is 1° to 170° wide, and not {value:g}°.</source>
        <translation>el objetivo de una cámara abarca de 1° a 170°, y no {value:g}°.</translation>
    </message>
    <message>
        <source>{value:g}° is no tilt. Give -90 to 90, negative downwards.</source>
        <translation>{value:g}° no es una inclinación. Indique de -90 a 90, negativa hacia abajo.</translation>
    </message>
    <message>
        <source>the pixels a metre must be above 0. 25 detect a person.</source>
        <translation>los píxeles por metro deben ser más de 0. Con 25 se detecta a una persona.</translation>
    </message>
    <message>
        <source>the pixels run out at {range:.3g} m, before the minimum distance.</source>
        <translation>los píxeles se agotan a {range:.3g} m, antes de la distancia mínima.</translation>
    </message>
    <message>
        <source>a camera&apos;s azimuths must be as far apart as its lens is wide.</source>
        <translation>los acimuts de una cámara deben estar tan separados como abarca su objetivo.</translation>
    </message>
    <message>
        <source>`cell` must be a (row, column) on the terrain.</source>
        <translation>`cell` debe ser un par (fila, columna) dentro del terreno.</translation>
    </message>
    <message>
        <source>Only a camera with a heading has a picture.</source>
        <translation>Solo una cámara con rumbo tiene imagen.</translation>
    </message>
    <message>
        <source>Choosing among the candidates on coarse maps</source>
        <translation>Eligiendo entre los candidatos con mapas de baja resolución</translation>
    </message>
    <message>
        <source>A profile needs two or more points, at rising distances.</source>
        <translation>Un perfil necesita dos o más puntos, a distancias crecientes.</translation>
    </message>
    <message>
        <source>A profile needs a height at each point. Leave nodata out.</source>
        <translation>Un perfil necesita una altura en cada punto. Omita los que no tengan datos.</translation>
    </message>
    <message>
        <source>A mast has a signal only if its sight is a Transmitter.</source>
        <translation>Un mástil solo tiene señal si su vista es un Transmitter.</translation>
    </message>
    <message>
        <source>Mapping the signal of the existing masts</source>
        <translation>Cartografiando la señal de los mástiles existentes</translation>
    </message>
    <message>
        <source>Testing the links</source>
        <translation>Comprobando los enlaces</translation>
    </message>
    <message>
        <source>The masts stay {count} separate networks. Allow more sites or more ground, or raise the masts.</source>
        <translation>Los mástiles siguen formando {count} redes separadas. Permita más emplazamientos o más terreno, o suba los mástiles.</translation>
    </message>
    <message>
        <source>A link is at most {longest:,.0f} m long here, for `link_range` or for what `power`, `sensitivity` and `margin` allow.</source>
        <translation>Aquí un enlace mide como mucho {longest:,.0f} m, por `link_range` o por lo que permiten `power`, `sensitivity` y `margin`.</translation>
    </message>
    <message>
        <source>the model of the signal holds from 30 to 6000 MHz, and not at {value:g}. 2.4 GHz is 2400. At other frequencies, “Radio links” (links) checks the Fresnel zone.</source>
        <translation>el modelo de la señal vale de 30 a 6000 MHz, y no a {value:g}. 2,4 GHz son 2400. A otras frecuencias, «Enlaces de radio» (links) comprueba la zona de Fresnel.</translation>
    </message>
    <message>
        <source>{value:g} is no figure in decibels. 1 W is 30 dBm, and 100 mW is 20.</source>
        <translation>{value:g} no es una cifra en decibelios. 1 W son 30 dBm, y 100 mW son 20.</translation>
    </message>
    <message>
        <source>a transmitter has no minimum distance and no vertical angles.</source>
        <translation>un transmisor no tiene distancia mínima ni ángulos verticales.</translation>
    </message>
    <message>
        <source>Each of the `segments` is four numbers: the row and the column of each end.</source>
        <translation>Cada uno de los `segments` son cuatro números: la fila y la columna de cada extremo.</translation>
    </message>
    <message>
        <source>`field_of_view` must be above 0 and at most 360 degrees, and `heading_step` 1 to 360.</source>
        <translation>`field_of_view` debe ser mayor que 0 y como máximo 360 grados, y `heading_step` estar entre 1 y 360.</translation>
    </message>
    <message>
        <source>`tilt_step` must be 0.25 to 90 degrees.</source>
        <translation>`tilt_step` debe estar entre 0,25 y 90 grados.</translation>
    </message>
    <message>
        <source>`segments` must be finite, and `metres` 0 or more.</source>
        <translation>`segments` debe ser finito, y `metres` 0 o más.</translation>
    </message>
    <message>
        <source>`transform` must be an Affine, or GDAL&apos;s six finite numbers.</source>
        <translation>`transform` debe ser un Affine, o los seis números finitos de GDAL.</translation>
    </message>
    <message>
        <source>`transform` is rotated, or its numbers are not in GDAL&apos;s order: west, width, 0, north, 0, -height. Give an Affine as it is, or warp the DEM so that north is up.</source>
        <translation>`transform` está rotada, o sus números no siguen el orden de GDAL: oeste, ancho, 0, norte, 0, -alto. Pase un Affine tal cual, o reproyecte el MDE con el norte arriba.</translation>
    </message>
    <message>
        <source>`transform` does not start in the north-west. Flip the arrays so that the first row is the northern one and the first column the western, and the transform too.</source>
        <translation>`transform` no empieza en el noroeste. Invierta las matrices para que la primera fila sea la del norte y la primera columna la del oeste, y también la transformación.</translation>
    </message>
    <message>
        <source>Cells {width:g} m wide look like degrees. If they are, set `degrees`.</source>
        <translation>Unas celdas de {width:g} m de ancho parecen grados. Si lo son, active `degrees`.</translation>
    </message>
    <message>
        <source>`transform` reaches past a pole, so it is not in degrees. Drop `degrees`.</source>
        <translation>`transform` llega más allá de un polo, así que no está en grados. Quite `degrees`.</translation>
    </message>
    <message>
        <source>`x` {x:.10g}, `y` {y:.10g} is off the terrain, which spans {west:.10g} to {east:.10g} and {south:.10g} to {north:.10g}. Give x first, in the DEM&apos;s CRS.</source>
        <translation>`x` {x:.10g}, `y` {y:.10g} queda fuera del terreno, que va de {west:.10g} a {east:.10g} y de {south:.10g} a {north:.10g}. Indique primero x, en el SRC del MDE.</translation>
    </message>
    <message>
        <source>This terrain has no coordinates. Make it with Terrain.from_transform.</source>
        <translation>Este terreno no tiene coordenadas. Créelo con Terrain.from_transform.</translation>
    </message>
    <message>
        <source>`link_range` must be 0 or more.</source>
        <translation>`link_range` debe ser 0 o más.</translation>
    </message>
    <message>
        <source>`frequency` is in MHz: 2.4 GHz is 2400. Give 10 to 3,000,000, or 0 for bare line of sight.</source>
        <translation>`frequency` va en MHz: 2,4 GHz son 2400. Indique de 10 a 3 000 000, o 0 para la simple línea de visión.</translation>
    </message>
    <message>
        <source>`fresnel_share` is a share: 60% is 0.6. Give 0 to 1.</source>
        <translation>`fresnel_share` es una fracción: el 60% es 0,6. Indique de 0 a 1.</translation>
    </message>
    <message>
        <source>`Radio.refraction` must be -1 to 1, and `body_radius` above 0.</source>
        <translation>`Radio.refraction` debe estar entre -1 y 1, y `body_radius` ser mayor que 0.</translation>
    </message>
    <message>
        <source>A requirement&apos;s `share` must be 0 to 100 percent.</source>
        <translation>El `share` de un requisito debe ser de 0 a 100 por ciento.</translation>
    </message>
    <message>
        <source>A requirement&apos;s `times` must be 1 to {most}.</source>
        <translation>El `times` de un requisito debe ser de 1 a {most}.</translation>
    </message>
    <message>
        <source>A requirement needs a `density` above 0, a `max_down` of 0 to 90 degrees, and a `max_side` of 0 to 180.</source>
        <translation>Un requisito necesita una `density` mayor que 0, un `max_down` de 0 a 90 grados y un `max_side` de 0 a 180.</translation>
    </message>
    <message>
        <source>A requirement&apos;s `cells` must be a list of (row, column).</source>
        <translation>Las `cells` de un requisito deben ser una lista de (fila, columna).</translation>
    </message>
    <message>
        <source>A requirement needs a weight of 0 or more for each cell.</source>
        <translation>Un requisito necesita un peso de 0 o más para cada celda.</translation>
    </message>
    <message>
        <source>{count:,} requirements are too many: a run takes {most:,}. Give them as targets, and ask for a target coverage.</source>
        <translation>{count:,} requisitos son demasiados: una ejecución admite {most:,}. Délos como zona a cubrir y pida una meta de cobertura.</translation>
    </message>
    <message>
        <source>this is not a finite number. Give one.</source>
        <translation>no es un número finito. Indique uno.</translation>
    </message>
    <message>
        <source>{value:g} is out of range. Give {lowest} to {highest}.</source>
        <translation>{value:g} está fuera de rango. Indique de {lowest} a {highest}.</translation>
    </message>
    <message>
        <source>the minimum, {lowest:g}, is above the maximum, {highest:g}. Swap them.</source>
        <translation>el mínimo, {lowest:g}, es mayor que el máximo, {highest:g}. Intercámbielos.</translation>
    </message>
    <message>
        <source>this must be above 0.</source>
        <translation>debe ser mayor que 0.</translation>
    </message>
    <message>
        <source>equal azimuths leave nothing to see. For all round, give 0 and 360.</source>
        <translation>con acimuts iguales no queda nada que ver. Para la vuelta completa, indique 0 y 360.</translation>
    </message>
    <message>
        <source>`water_level` must be a finite number.</source>
        <translation>`water_level` debe ser un número finito.</translation>
    </message>
    <message>
        <source>`array` goes down to {lowest:g} m. If that is nodata, mask it or make it NaN.</source>
        <translation>`array` baja hasta {lowest:g} m. Si eso es «sin datos», enmascárelo o conviértalo en NaN.</translation>
    </message>
    <message>
        <source>`cell` {cell} is off the terrain, whose shape is {shape}.</source>
        <translation>`cell` {cell} queda fuera del terreno, cuya forma es {shape}.</translation>
    </message>
    <message>
        <source>{value} is no observer on a cell. Give an Observer of whole numbers.</source>
        <translation>{value} no es un observador en una celda. Indique un Observer con números enteros.</translation>
    </message>
    <message>
        <source>The observer at row {row}, column {column} is off the terrain or on nodata. Move it, or leave it out.</source>
        <translation>El observador de la fila {row}, columna {column} está fuera del terreno o en una celda sin datos. Muévalo u omítalo.</translation>
    </message>
    <message>
        <source>Some weights are negative. Give weights of 0 or more.</source>
        <translation>Algunos pesos son negativos. Indique pesos de 0 o más.</translation>
    </message>
    <message>
        <source>No cell has both an elevation and a weight. Check the area to cover.</source>
        <translation>Ninguna celda tiene a la vez elevación y peso. Compruebe la zona a cubrir.</translation>
    </message>
    <message>
        <source>{name} has the shape {found}, not {shape}. Give one value for each cell.</source>
        <translation>{name} tiene la forma {found}, no {shape}. Indique un valor por cada celda.</translation>
    </message>
    <message>
        <source>{name} must be a 2-D array with at least one cell.</source>
        <translation>{name} debe ser una matriz 2D con al menos una celda.</translation>
    </message>
    <message>
        <source>cell_size must be a size in metres above 0, or a (width, height) pair of such sizes or of 2-D arrays of them.</source>
        <translation>cell_size debe ser un tamaño en metros mayor que 0, o un par (ancho, alto) de tales tamaños o de matrices 2D de ellos.</translation>
    </message>
    <message>
        <source>A cluster needs Dask. Install viewsite[cluster] with pip, or in QGIS run Install dependencies with Dask ticked.</source>
        <translation>Un clúster necesita Dask. Instale viewsite[cluster] con pip, o ejecute en QGIS «Instalar dependencias» con Dask marcado.</translation>
    </message>
    <message>
        <source>The Dask scheduler at {address} cannot be reached ({reason}). Check that it runs and that `address` is right, or do without a cluster.</source>
        <translation>No se puede contactar con el planificador de Dask en {address} ({reason}). Compruebe que está en marcha y que `address` es correcto, o prescinda del clúster.</translation>
    </message>
    <message>
        <source>The cluster at {address} lost its workers or its scheduler ({reason}). Check their logs and memory, and run again.</source>
        <translation>El clúster en {address} perdió sus trabajadores o su planificador ({reason}). Compruebe sus registros y su memoria, y vuelva a ejecutar.</translation>
    </message>
    <message>
        <source>The Dask scheduler at {address} has no workers. Start some with `dask worker`.</source>
        <translation>El planificador de Dask en {address} no tiene trabajadores. Inicie algunos con `dask worker`.</translation>
    </message>
    <message>
        <source>The worker {worker} has “{other}”, and this machine “{own}”. Install the same versions on every worker.</source>
        <translation>El trabajador {worker} tiene «{other}», y este equipo «{own}». Instale las mismas versiones en todos los trabajadores.</translation>
    </message>
    <message>
        <source>“{name}” is not known as `{argument}`. Choose one of: {names}.</source>
        <translation>«{name}» no se conoce como `{argument}`. Elija uno de: {names}.</translation>
    </message>
    <message>
        <source>`count` must be 1 or more, and `spacing` 0 or more.</source>
        <translation>`count` debe ser 1 o más, y `spacing` 0 o más.</translation>
    </message>
    <message>
        <source>Finding candidates</source>
        <translation>Buscando candidatos</translation>
    </message>
    <message>
        <source>The spacing is widened to {spacing:.4g} m, to give at most {count} candidates. Raise `count` to keep it.</source>
        <translation>La separación se amplía a {spacing:.4g} m, para dar como máximo {count} candidatos. Aumente `count` para mantenerla.</translation>
    </message>
    <message>
        <source>Roof candidates need the buildings&apos; footprints. Give `roofs`.</source>
        <translation>Los candidatos en tejados necesitan las huellas de los edificios. Indique `roofs`.</translation>
    </message>
    <message>
        <source>Improving the sites</source>
        <translation>Mejorando los emplazamientos</translation>
    </message>
    <message>
        <source>The whole area is covered.</source>
        <translation>Toda la zona a cubrir está cubierta.</translation>
    </message>
    <message>
        <source>Give at least one of the `observers` and of the `rounds`, and no negative `max_move`, `search_radius` or `communication_range`.</source>
        <translation>Indique al menos uno en `observers` y en `rounds`, y ningún valor negativo en `max_move`, `search_radius` ni `communication_range`.</translation>
    </message>
    <message>
        <source>`grid_squares` must be 1 or more.</source>
        <translation>`grid_squares` debe ser 1 o más.</translation>
    </message>
    <message>
        <source>Sites that started where the rules allow no new site stay there ({count}), since no allowed cell that was tried is better.</source>
        <translation>Hay emplazamientos que empezaron donde las reglas no permiten uno nuevo y siguen allí ({count}), pues ninguna celda permitida de las probadas es mejor.</translation>
    </message>
    <message>
        <source>No site has a sector to turn. Set `field_of_view`, or give them azimuths.</source>
        <translation>Ningún emplazamiento tiene un sector que girar. Fije `field_of_view`, o déles acimuts.</translation>
    </message>
    <message>
        <source>Finding how good any sites could be</source>
        <translation>Calculando lo mejor que se podría lograr</translation>
    </message>
    <message>
        <source>Looking for better candidates</source>
        <translation>Buscando mejores candidatos</translation>
    </message>
    <message>
        <source>No candidate sees any more of the area to cover.</source>
        <translation>Ningún candidato ve más de la zona a cubrir.</translation>
    </message>
    <message>
        <source>No site is placed: the cheapest candidate costs {cost:g}, which is over the budget.</source>
        <translation>No se coloca ningún emplazamiento: el candidato más barato cuesta {cost:g}, lo que supera el presupuesto.</translation>
    </message>
    <message>
        <source>No site is placed: none that the budget and the rules allow sees any more.</source>
        <translation>No se coloca ningún emplazamiento: ninguno de los que permiten el presupuesto y las reglas ve nada más.</translation>
    </message>
    <message>
        <source>The solver has {candidates:,} candidates and the whole area to cover, merged into {rows:,} rows.</source>
        <translation>El optimizador tiene {candidates:,} candidatos y toda la zona a cubrir, agrupada en {rows:,} filas.</translation>
    </message>
    <message>
        <source>The solver has {candidates:,} candidates and a sample of {rows:,} cells.</source>
        <translation>El optimizador tiene {candidates:,} candidatos y una muestra de {rows:,} celdas.</translation>
    </message>
    <message>
        <source>`costs` belong to candidates. Give the `candidates` too.</source>
        <translation>`costs` corresponde a los candidatos. Indique también `candidates`.</translation>
    </message>
    <message>
        <source>Searching for the best set of sites</source>
        <translation>Buscando el mejor conjunto de emplazamientos</translation>
    </message>
    <message>
        <source>The solver has {candidates:,} candidates and the whole area to cover.</source>
        <translation>El optimizador tiene {candidates:,} candidatos y toda la zona a cubrir.</translation>
    </message>
    <message>
        <source>Scored on every cell, other sites did better than the solver&apos;s and are returned. The gap is the solver&apos;s, on the sample.</source>
        <translation>Evaluados en todas las celdas, otros emplazamientos superaron a los del solucionador y son los que se devuelven. La brecha es la del solucionador, sobre la muestra.</translation>
    </message>
    <message>
        <source>`candidate_count`, `demand_count` and `seed` must be 0 or more.</source>
        <translation>`candidate_count`, `demand_count` y `seed` deben ser 0 o más.</translation>
    </message>
    <message>
        <source>No cell that is left has a clear link to the network. Raise `link_range` or the masts, or add relays.</source>
        <translation>Ninguna de las celdas que quedan tiene un enlace despejado con la red. Aumente `link_range` o los mástiles, o añada repetidores.</translation>
    </message>
    <message>
        <source>Mounts need a terrain with a surface, and walls or roofs.</source>
        <translation>Los soportes necesitan un terreno con superficie, y paredes o tejados.</translation>
    </message>
    <message>
        <source>{count:,} candidates are too many for spacing or links. Give at most {most:,}.</source>
        <translation>{count:,} candidatos son demasiados para la separación o los enlaces. Dé como mucho {most:,}.</translation>
    </message>
    <message>
        <source>No cell in range of the area to cover can take a site.</source>
        <translation>Ninguna celda al alcance de la zona a cubrir admite un emplazamiento.</translation>
    </message>
    <message>
        <source>Every cell that is left is too near another site. Lower `min_spacing`.</source>
        <translation>Todas las celdas que quedan están demasiado cerca de otro emplazamiento. Reduzca `min_spacing`.</translation>
    </message>
    <message>
        <source>There are no points to join. Give them as the problem&apos;s `existing` sites.</source>
        <translation>No hay puntos que unir. Indíquelos como `existing` del problema.</translation>
    </message>
    <message>
        <source>Looking for relays</source>
        <translation>Buscando repetidores</translation>
    </message>
    <message>
        <source>Some kept sites ({count}) break a rule of the plan, or have no link to the network. They stay all the same. To have them moved, set their status to proposed.</source>
        <translation>Hay emplazamientos conservados ({count}) que incumplen una regla del plan, o no tienen enlace con la red. Se quedan de todos modos. Para que se muevan, ponga su estado en proposed.</translation>
    </message>
    <message>
        <source>The kept sites, with any relays that they need, are more than the goal allows. They all stay, and no other is chosen.</source>
        <translation>Los emplazamientos conservados, con los repetidores que necesiten, superan lo que permite el objetivo. Se quedan todos, y no se elige ningún otro.</translation>
    </message>
    <message>
        <source>The kept sites that are no candidates ({count}) have no cost. They count as free.</source>
        <translation>Los emplazamientos conservados que no son candidatos ({count}) no tienen coste. Cuentan como gratuitos.</translation>
    </message>
    <message>
        <source>`share` must be above 0 and at most 100 percent.</source>
        <translation>`share` debe ser mayor que 0 y como máximo el 100 por ciento.</translation>
    </message>
    <message>
        <source>Finding where else each site could stand</source>
        <translation>Buscando dónde más podría estar cada emplazamiento</translation>
    </message>
    <message>
        <source>Finding where one more site would add the most</source>
        <translation>Buscando dónde añadiría más un emplazamiento adicional</translation>
    </message>
    <message>
        <source>Replacing the sites that cannot stay</source>
        <translation>Sustituyendo los emplazamientos que no pueden quedarse</translation>
    </message>
    <message>
        <source>No allowed cell sees any more of the area to cover.</source>
        <translation>Ninguna celda permitida ve más de la zona a cubrir.</translation>
    </message>
    <message>
        <source>No cell is left for a site, so the target is not reached.</source>
        <translation>No queda ninguna celda para un emplazamiento, así que no se alcanza el objetivo.</translation>
    </message>
    <message>
        <source>No cell is left for a site, so none is chosen. Allow more ground, or exclude less.</source>
        <translation>No queda ninguna celda para un emplazamiento, así que no se elige ninguno. Permita más terreno o excluya menos.</translation>
    </message>
    <message>
        <source>Mapping the view from every cell</source>
        <translation>Cartografiando la vista desde cada celda</translation>
    </message>
    <message>
        <source>Over {most:,} candidates are too many to look for chains of relays among them. Each site has a direct link to those before it.</source>
        <translation>Más de {most:,} candidatos son demasiados para buscar cadenas de repetidores entre ellos. Cada emplazamiento tiene un enlace directo con los anteriores.</translation>
    </message>
    <message>
        <source>Choosing sites one after another</source>
        <translation>Eligiendo emplazamientos uno tras otro</translation>
    </message>
    <message>
        <source>The search finds no further gain; the method “Every cell” may.</source>
        <translation>La búsqueda no encuentra más mejoras; el método «Todas las celdas» podría encontrarlas.</translation>
    </message>
    <message>
        <source>Computing the viewsheds of the candidates</source>
        <translation>Calculando las cuencas visuales de los candidatos</translation>
    </message>
    <message>
        <source>No candidate is in range of the area to cover, in the allowed area, on gentle enough ground and far enough from existing sites. Check those, or give other candidates.</source>
        <translation>Ningún candidato está al alcance de la zona a cubrir, en la zona permitida, en terreno lo bastante suave y lo bastante lejos de los emplazamientos existentes. Revíselo, o dé otros candidatos.</translation>
    </message>
    <message>
        <source>The candidates that are outside the allowed area, on too steep ground or too near an existing or refused site ({count}) are left out.</source>
        <translation>Los candidatos que están fuera del área permitida, en terreno demasiado empinado o demasiado cerca de un emplazamiento existente o rechazado ({count}) se omiten.</translation>
    </message>
    <message>
        <source>`max_slope` must be 0 to 90 degrees, and `min_spacing` 0 or more.</source>
        <translation>`max_slope` debe estar entre 0 y 90 grados, y `min_spacing` ser 0 o más.</translation>
    </message>
    <message>
        <source>`field_of_view` lets each site choose its azimuths. Leave `azimuth_from` and `azimuth_to` at 0 and 360.</source>
        <translation>`field_of_view` deja que cada emplazamiento elija sus acimuts. Deje `azimuth_from` y `azimuth_to` en 0 y 360.</translation>
    </message>
    <message>
        <source>`max_hops` must be 0 or more, and needs `connected` and `existing`.</source>
        <translation>`max_hops` debe ser 0 o más, y requiere `connected` y `existing`.</translation>
    </message>
    <message>
        <source>No building there can take a camera. Check `footprints` and `mounts`.</source>
        <translation>Ningún edificio de esa zona admite una cámara. Compruebe `footprints` y `mounts`.</translation>
    </message>
    <message>
        <source>Widen the allowed area, or raise `max_distance`.</source>
        <translation>Amplíe la zona permitida, o aumente `max_distance`.</translation>
    </message>
    <message>
        <source>A wall camera stands on the street. To allow a building&apos;s walls, widen the allowed area by a cell, with `near_lines`.</source>
        <translation>Una cámara de muro está sobre la calle. Para permitir los muros de un edificio, amplíe una celda la zona permitida, con `near_lines`.</translation>
    </message>
    <message>
        <source>All that is left is too steep. Raise `max_slope`.</source>
        <translation>Todo lo que queda es demasiado empinado. Aumente `max_slope`.</translation>
    </message>
    <message>
        <source>All that is left is water. Check `water`, or give candidates.</source>
        <translation>Todo lo que queda es agua. Revise `water`, o dé candidatos.</translation>
    </message>
    <message>
        <source>All that is left is roofs. Set `on_surface`.</source>
        <translation>Solo quedan tejados. Ajuste `on_surface`.</translation>
    </message>
    <message>
        <source>Headings {step:g}° apart leave blind wedges between views that are {width:g}° wide. Lower `heading_step`, or leave it at its default.</source>
        <translation>Orientaciones separadas {step:g}° dejan cuñas ciegas entre vistas de {width:g}° de ancho. Reduzca `heading_step`, o déjelo en su valor predeterminado.</translation>
    </message>
    <message>
        <source>The spacing or the links may be the cause.</source>
        <translation>La causa puede ser la separación o los enlaces.</translation>
    </message>
    <message>
        <source>The target of {target:g}% is not reached: {left:.4g}% of the area to cover stays unseen.</source>
        <translation>No se alcanza el objetivo del {target:g}%: el {left:.4g}% de la zona a cubrir queda sin ver.</translation>
    </message>
    <message>
        <source>Allow more sites.</source>
        <translation>Permita más emplazamientos.</translation>
    </message>
    <message>
        <source>The target coverage is reached.</source>
        <translation>Se alcanza la cobertura objetivo.</translation>
    </message>
    <message>
        <source>Sites placed: {count} of the {asked} asked for.</source>
        <translation>Emplazamientos colocados: {count} de los {asked} solicitados.</translation>
    </message>
    <message>
        <source>A model&apos;s `price` must be 0 or more.</source>
        <translation>El `price` de un modelo debe ser 0 o más.</translation>
    </message>
    <message>
        <source>Priced candidates compete with new masts only if those have a `site_cost`.</source>
        <translation>Los candidatos con precio compiten con mástiles nuevos solo si estos tienen un `site_cost`.</translation>
    </message>
    <message>
        <source>A `catalogue` holds at most {most} models.</source>
        <translation>Un `catalogue` contiene como mucho {most} modelos.</translation>
    </message>
    <message>
        <source>`prices` are for candidates alone, and take no `catalogue`.</source>
        <translation>Los `prices` son solo para candidatos y no admiten `catalogue`.</translation>
    </message>
    <message>
        <source>`site_cost` must be 0 or more on every cell.</source>
        <translation>`site_cost` debe ser 0 o más en todas las celdas.</translation>
    </message>
    <message>
        <source>`gateways` must be indexes of the problem&apos;s existing sites.</source>
        <translation>`gateways` deben ser índices de los emplazamientos existentes del problema.</translation>
    </message>
    <message>
        <source>{value} is no number of observers. Give a whole number, 0 or more.</source>
        <translation>{value} no es un número de observadores. Indique un número entero, 0 o más.</translation>
    </message>
    <message>
        <source>This map is only for line of sight. Give a plain Sight.</source>
        <translation>Este mapa es solo para la línea de visión. Indique un Sight simple.</translation>
    </message>
    <message>
        <source>{value} is no number of masts. Give a whole number, 0 or more.</source>
        <translation>{value} no es un número de mástiles. Indique un número entero, 0 o más.</translation>
    </message>
    <message>
        <source>There are {first} first ends and {second} second ones. Give as many of each.</source>
        <translation>Hay {first} primeros extremos y {second} segundos. Indique tantos de unos como de otros.</translation>
    </message>
    <message>
        <source>{value} is not one of the {count} masts. Number them from 0.</source>
        <translation>{value} no es uno de los {count} mástiles. Numérelos desde 0.</translation>
    </message>
    <message>
        <source>The ends of the links must be two lists of the masts&apos; numbers.</source>
        <translation>Los extremos de los enlaces deben ser dos listas con los números de los mástiles.</translation>
    </message>
    <message>
        <source>Choosing the number of rays</source>
        <translation>Eligiendo el número de rayos</translation>
    </message>
    <message>
        <source>The map is rougher than its trial was, and is made again.</source>
        <translation>El mapa es menos preciso que su prueba, y se calcula de nuevo.</translation>
    </message>
    <message>
        <source>With {rays} rays from each cell, the map&apos;s mean error is {error:.2f}%, against exact viewsheds of {count} random cells.</source>
        <translation>Con {rays} rayos desde cada celda, el error medio del mapa es del {error:.2f}%, frente a las cuencas visuales exactas de {count} celdas al azar.</translation>
    </message>
    <message>
        <source>The map is exact: its mean error is 0%.</source>
        <translation>El mapa es exacto: su error medio es del 0%.</translation>
    </message>
    <message>
        <source>More rays hardly lower it, so {tolerance:g}% is out of reach. Raise `tolerance`, or clip the DEM until the map can be exact.</source>
        <translation>Más rayos apenas lo reducen, así que el {tolerance:g}% no se puede alcanzar. Aumente `tolerance`, o recorte el MDE hasta que el mapa pueda ser exacto.</translation>
    </message>
    <message>
        <source>`tolerance` is a percentage of 0 or more.</source>
        <translation>`tolerance` es un porcentaje de 0 o más.</translation>
    </message>
    <message>
        <source>`directions` must be 8 or more, and not {count}.</source>
        <translation>`directions` debe ser 8 o más, y no {count}.</translation>
    </message>
    <message>
        <source>`existing` sites have no meaning for where a cell is seen from. Drop them, or `reverse`.</source>
        <translation>`existing` no tiene sentido para saber desde dónde se ve una celda. Quítelos, o quite `reverse`.</translation>
    </message>
    <message>
        <source>{folder} cannot be written: {reason}. Restart QGIS, check the disk, and run this again.</source>
        <translation>No se puede escribir en {folder}: {reason}. Reinicie QGIS, compruebe el disco y vuelva a ejecutar esto.</translation>
    </message>
    <message>
        <source>The last numba for Intel Macs needs a numpy below {limit}, and this QGIS has {version}. Install QGIS and numba together from conda-forge.</source>
        <translation>El último numba para los Mac con Intel necesita un numpy anterior a {limit}, y este QGIS tiene {version}. Instale QGIS y numba juntos desde conda-forge.</translation>
    </message>
    <message>
        <source>This Python has no pip, and none could be fetched. Install it (on Debian and Ubuntu: sudo apt install python3-pip), and run this again. In a Flatpak, run this command in a terminal instead, and then run this again:</source>
        <translation>Este Python no tiene pip, y no se pudo obtener ninguno. Instálelo (en Debian y Ubuntu: sudo apt install python3-pip) y vuelva a ejecutar esto. En un Flatpak, ejecute en su lugar esta orden en una terminal, y luego vuelva a ejecutar esto:</translation>
    </message>
    <message>
        <source>Looking for versions that suit the numpy {version} of QGIS…</source>
        <translation>Buscando versiones compatibles con numpy {version} de QGIS…</translation>
    </message>
    <message>
        <source>Other versions of {names} are needed than QGIS has, and ViewSite does not replace those. Upgrade QGIS.</source>
        <translation>Se necesitan versiones de {names} distintas de las que tiene QGIS, y ViewSite no las reemplaza. Actualice QGIS.</translation>
    </message>
    <message>
        <source>Installing {names}…</source>
        <translation>Instalando {names}…</translation>
    </message>
    <message>
        <source>The packages could not be installed, and nothing was changed. pip said:</source>
        <translation>No se pudieron instalar los paquetes y no se cambió nada. Mensaje de pip:</translation>
    </message>
    <message>
        <source>The packages could not be downloaded, and nothing was changed. Check the internet connection; behind a proxy, set HTTPS_PROXY in Settings ▸ Options ▸ System. pip said:</source>
        <translation>No se pudieron descargar los paquetes y no se cambió nada. Compruebe la conexión a internet; si usa un proxy, defina HTTPS_PROXY en Configuración ▸ Opciones ▸ Sistema. Mensaje de pip:</translation>
    </message>
    <message>
        <source>The Python program of QGIS is not found. Install numba, scipy, pulp&lt;4 and highspy with its pip, for example in the OSGeo4W shell.</source>
        <translation>No se encuentra el programa Python de QGIS. Instale numba, scipy, pulp&lt;4 y highspy con su pip, por ejemplo en la consola de OSGeo4W.</translation>
    </message>
    <message>
        <source>It needs Python packages that QGIS lacks: {names}.</source>
        <translation>Necesita paquetes de Python que QGIS no tiene: {names}.</translation>
    </message>
    <message>
        <source>Install them</source>
        <translation>Instalarlos</translation>
    </message>
    <message>
        <source>Ready. Its algorithms are in the Processing Toolbox.</source>
        <translation>Listo. Sus algoritmos están en la Caja de herramientas de Procesos.</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>New packages have been downloaded, but the old ones are in use. Close every QGIS, and start it again to finish the installation.</source>
        <translation>Se han descargado paquetes nuevos, pero los anteriores están en uso. Cierre todos los QGIS y vuelva a iniciarlo para terminar la instalación.</translation>
    </message>
    <message>
        <source>it is version {version}, and ViewSite needs {requirement}</source>
        <translation>es la versión {version}, y ViewSite necesita {requirement}</translation>
    </message>
    <message>
        <source>Run ViewSite ▸ Install dependencies in the Processing Toolbox, or `qgis_process run viewsite:installdependencies`. It needs no restart.</source>
        <translation>Ejecute ViewSite ▸ Instalar dependencias en la Caja de herramientas de Procesos, o `qgis_process run viewsite:installdependencies`. No hace falta reiniciar.</translation>
    </message>
    <message>
        <source>ViewSite needs Python packages that are not installed: {names}.</source>
        <translation>ViewSite necesita paquetes de Python que no están instalados: {names}.</translation>
    </message>
    <message>
        <source>numba cannot run compiled code in a separate Python of this QGIS ({problem}), so ViewSite does not start it. Use another build of QGIS, such as conda-forge&apos;s. ViewSite ▸ Install dependencies tries again.</source>
        <translation>numba no puede ejecutar código compilado en un Python aparte de este QGIS ({problem}), así que ViewSite no lo inicia. Use otra compilación de QGIS, como la de conda-forge. ViewSite ▸ Instalar dependencias lo intenta de nuevo.</translation>
    </message>
    <message>
        <source>It belongs to QGIS&apos;s Python, which ViewSite does not change. Replace it with that Python&apos;s pip ({command}), or remove it and run ViewSite ▸ Install dependencies. Then restart QGIS.</source>
        <translation>Pertenece al Python de QGIS, que ViewSite no modifica. Sustitúyalo con el pip de ese Python ({command}), o quítelo y ejecute ViewSite ▸ Instalar dependencias. Después reinicie QGIS.</translation>
    </message>
    <message>
        <source>The Python package {name} cannot be used: {problem}.</source>
        <translation>No se puede usar el paquete de Python {name}: {problem}.</translation>
    </message>
    <message>
        <source>macOS does not let the Python of this QGIS load numba, for its code signature.</source>
        <translation>macOS no deja que el Python de este QGIS cargue numba, por su firma de código.</translation>
    </message>
    <message>
        <source>macOS ended a trial of numba in a separate Python, probably for the code signature of this QGIS.</source>
        <translation>macOS terminó una prueba de numba en un Python aparte, probablemente por la firma de código de este QGIS.</translation>
    </message>
    <message>
        <source>The builds from qgis.org are signed that way. QGIS from conda-forge is not, and should work, though Intel Macs may get an older version: conda create -n qgis -c conda-forge qgis numba</source>
        <translation>Las compilaciones de qgis.org están firmadas así. El QGIS de conda-forge no, y debería funcionar, aunque los Mac con Intel pueden recibir una versión anterior: conda create -n qgis -c conda-forge qgis numba</translation>
    </message>
    <message>
        <source>On the white cells ({cells:,}), site {site} would keep its links.</source>
        <translation>En las celdas blancas ({cells:,}), el emplazamiento {site} conservaría sus enlaces.</translation>
    </message>
    <message>
        <source>On the white cells ({cells:,}), site {site} would keep {share}% of what it adds.</source>
        <translation>En las celdas blancas ({cells:,}), el emplazamiento {site} conservaría el {share} % de lo que añade.</translation>
    </message>
    <message>
        <source>There may be more, farther away.</source>
        <translation>Puede haber más, a mayor distancia.</translation>
    </message>
    <message>
        <source>Click on a circle to move it there.</source>
        <translation>Haga clic en un círculo para moverlo allí.</translation>
    </message>
    <message>
        <source>No place was found where one more site would add anything.</source>
        <translation>No se encontró ningún lugar donde un emplazamiento más añadiera algo.</translation>
    </message>
    <message>
        <source>What is left of the budget buys no site that would add anything.</source>
        <translation>Lo que queda del presupuesto no paga ningún emplazamiento que añada algo.</translation>
    </message>
    <message>
        <source>One more site would add up to {gain:.2f} points. Click on a star to add it there.</source>
        <translation>Un emplazamiento más añadiría hasta {gain:.2f} puntos. Haga clic en una estrella para añadirlo allí.</translation>
    </message>
    <message>
        <source>The darker a cell, the more a site would add there.</source>
        <translation>Cuanto más oscura es una celda, más añadiría allí un emplazamiento.</translation>
    </message>
    <message>
        <source>Looking for the best place for one more site…</source>
        <translation>Buscando el mejor lugar para un emplazamiento más…</translation>
    </message>
    <message>
        <source>Looking for other places for site {site}…</source>
        <translation>Buscando otros lugares para el emplazamiento {site}…</translation>
    </message>
    <message>
        <source>A revision may move it, unless you press Keep.</source>
        <translation>Una revisión puede moverlo, salvo que pulse Conservar.</translation>
    </message>
    <message>
        <source>ViewSite plan</source>
        <translation>Plan de ViewSite</translation>
    </message>
    <message>
        <source>Drag a site to move it, or its handle to turn it. Double-click to add one. An existing site moves only with Shift.</source>
        <translation>Arrastre un emplazamiento para moverlo, o su tirador para girarlo. Haga doble clic para añadir uno. Uno existente solo se mueve con Mayús.</translation>
    </message>
    <message>
        <source>Move</source>
        <translation>Mover</translation>
    </message>
    <message>
        <source>Delete the selected sites.</source>
        <translation>Elimina los emplazamientos seleccionados.</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Eliminar</translation>
    </message>
    <message>
        <source>Show what one more site would add.</source>
        <translation>Muestra lo que añadiría un emplazamiento más.</translation>
    </message>
    <message>
        <source>Where next?</source>
        <translation>¿Dónde el próximo?</translation>
    </message>
    <message>
        <source>A revision leaves the selected sites.</source>
        <translation>Una revisión no toca los emplazamientos seleccionados.</translation>
    </message>
    <message>
        <source>The selected sites cannot be had, nor the ground near them.</source>
        <translation>Los emplazamientos seleccionados no están disponibles, ni el terreno cercano.</translation>
    </message>
    <message>
        <source>Refuse</source>
        <translation>Rechazar</translation>
    </message>
    <message>
        <source>Choose the proposed sites again, as a new plan.</source>
        <translation>Vuelve a elegir los emplazamientos propuestos, en un plan nuevo.</translation>
    </message>
    <message>
        <source>Revise</source>
        <translation>Revisar</translation>
    </message>
    <message>
        <source>Open a report of the plan as it is now.</source>
        <translation>Abre un informe del plan tal como está ahora.</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Change a site</source>
        <translation>Cambiar un emplazamiento</translation>
    </message>
    <message>
        <source>Add a site</source>
        <translation>Añadir un emplazamiento</translation>
    </message>
    <message>
        <source>Keep sites</source>
        <translation>Conservar emplazamientos</translation>
    </message>
    <message>
        <source>Refuse sites</source>
        <translation>Rechazar emplazamientos</translation>
    </message>
    <message>
        <source>Delete sites</source>
        <translation>Eliminar emplazamientos</translation>
    </message>
    <message>
        <source>This plan cannot be edited. Check that its file is not read-only.</source>
        <translation>Este plan no se puede editar. Compruebe que su archivo no sea de solo lectura.</translation>
    </message>
    <message>
        <source>ViewSite plan: move a site, and see the coverage at once</source>
        <translation>Plan de ViewSite: mueva un emplazamiento y vea la cobertura al instante</translation>
    </message>
    <message>
        <source>Click on a plan&apos;s sites in the Layers panel. To make a plan, open Processing ▸ Toolbox ▸ ViewSite and run a dialog under Siting, or “Coverage report” for points of your own.</source>
        <translation>Haga clic en los emplazamientos de un plan en el panel Capas. Para crear un plan, abra Procesos ▸ Caja de herramientas ▸ ViewSite y ejecute un diálogo de Selección de emplazamientos, o «Informe de cobertura» para sus propios puntos.</translation>
    </message>
    <message>
        <source>Reading the plan…</source>
        <translation>Leyendo el plan…</translation>
    </message>
    <message>
        <source>A plan is read whole. Clear the filter of its sites.</source>
        <translation>Un plan se lee entero. Quite el filtro de sus emplazamientos.</translation>
    </message>
    <message>
        <source>Your edits are saved, but the coverage and the links of {plan} may be out of date.</source>
        <translation>Sus cambios están guardados, pero la cobertura y los enlaces de {plan} pueden estar desactualizados.</translation>
    </message>
    <message>
        <source>The new plan is a temporary file. To keep it, give it a file name in “Revise a plan”.</source>
        <translation>El nuevo plan es un archivo temporal. Para conservarlo, dele un nombre de archivo en «Revisar un plan».</translation>
    </message>
    <message>
        <source>The new plan is saved as {path}.</source>
        <translation>El nuevo plan se ha guardado como {path}.</translation>
    </message>
    <message>
        <source>This plan is too large to follow as you edit: the panel takes up to {sites:,} sites on {cells:,} cells, and fewer if they see far. You can still edit it, and press Report.</source>
        <translation>Este plan es demasiado grande para seguirlo mientras edita: el panel admite hasta {sites:,} emplazamientos en {cells:,} celdas, y menos si ven lejos. Aún puede editarlo y pulsar Informe.</translation>
    </message>
    <message>
        <source>{change:+.2f} points since it was saved.</source>
        <translation>{change:+.2f} puntos desde que se guardó.</translation>
    </message>
    <message>
        <source>The sites form {count} separate networks.</source>
        <translation>Los emplazamientos forman {count} redes separadas.</translation>
    </message>
    <message>
        <source>The sites form one network.</source>
        <translation>Los emplazamientos forman una sola red.</translation>
    </message>
    <message>
        <source>{name}: {got} of {need:g}%</source>
        <translation>{name}: {got} de {need:g}%</translation>
    </message>
    <message>
        <source>Requirements met: {met:,} of {count:,}</source>
        <translation>Requisitos cumplidos: {met:,} de {count:,}</translation>
    </message>
    <message>
        <source>Its number and name</source>
        <translation>Su número y su nombre</translation>
    </message>
    <message>
        <source>What a revision does with it</source>
        <translation>Lo que hace con él una revisión</translation>
    </message>
    <message>
        <source>Only it</source>
        <translation>Solo él</translation>
    </message>
    <message>
        <source>The percent of the area to cover that it alone covers</source>
        <translation>El porcentaje de la zona a cubrir que solo él cubre</translation>
    </message>
    <message>
        <source>In metres. Double-click to change it</source>
        <translation>En metros. Haga doble clic para cambiarla</translation>
    </message>
    <message>
        <source>In degrees from grid north. Double-click to change it</source>
        <translation>En grados desde el norte de la cuadrícula. Haga doble clic para cambiarlo</translation>
    </message>
    <message>
        <source>In degrees. Double-click to change it</source>
        <translation>En grados. Haga doble clic para cambiarla</translation>
    </message>
</context>
</TS>
