"""Every quantity that is read from a table, described once.

The reader of numbers, the warnings about likely columns, “Import sites” and the table in
docs/reference.md all work from these.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from ...support.translation import tr

FOOT, ANY = 0.3048, (-math.inf, math.inf)
# Turns a number in some unit into the quantity's own unit: a factor, or a function.
Unit = float | Callable[[float], float]


@dataclass(frozen=True, eq=False)
class Quantity:
    """What a column measures. It is read in the first of its `units`."""

    name: Callable[[], str]
    # The words in a column's name that hint at it. A stem, which ends in *, may also be part of a
    # longer word, as in Nabenhöhe.
    words: str = ""
    units: Mapping[str, Unit] = field(default_factory=dict)
    # Values outside the `plausible` range draw doubt. Outside the `possible` one, a number such as
    # -1 or -9999 is a mark for no value.
    plausible: tuple[float, float] = ANY
    possible: tuple[float, float] = ANY
    # The quantities that are often chosen in its place.
    near_misses: tuple["Quantity", ...] = ()
    # An amount may have a currency or a word such as “million”. A whole one has no thousandths.
    is_amount: bool = False
    is_whole: bool = False


def _spelled(*groups: tuple[str, Unit]) -> dict[str, Unit]:
    return {name: unit for names, unit in groups for name in names.split()}


def _decibels_over(milliwatts: float) -> Callable[[float], float]:
    return lambda power: 10 * math.log10(power * milliwatts)


METRES = _spelled(
    ("m м 米 metre metres meter meters metros metri mètres", 1.0),
    ("ft foot feet ' ′ ’ pies", FOOT),
    ("km км kilometre kilometres kilometer kilometers", 1000.0),
    ("mi mile miles", 5280 * FOOT),
    ("cm", 0.01),
    ("yd", 3 * FOOT),
    ("nmi", 1852.0),
)
DEGREES = _spelled(("° º ˚ deg degree degrees grad grados 度", 1.0))
DBM = _spelled(("dbm дбм", 1.0))

# The words are in English, German, French, Spanish, Portuguese, Italian, Dutch, Polish, Turkish,
# the Nordic languages, Russian, Chinese, Japanese and Korean.
# fmt: off
LATITUDE = Quantity(
    lambda: tr("latitude"),
    "lat latit* lattitude breite breitengrad* breedte* szer szerokosc enlem breddegrad* "
    "широт* 纬度* 緯度* 위도*")
LONGITUDE = Quantity(
    lambda: tr("longitude"),
    "lon long lng longit* länge laenge längengrad* laengengrad* lengte* dł długosc boylam "
    "lengdegrad* долгот* 经度* 経度* 經度* 경도*")
COORDINATE = Quantity(lambda: tr("coordinate"))
ANGLE = Quantity(lambda: tr("angle"), "", DEGREES, (-360, 360), (-720, 720))
FIELD_OF_VIEW = Quantity(
    lambda: tr("field of view"),
    "fov hfov aov fieldofview* angleofview* viewangle* beamwidth* bmwdth öffnungswinkel* "
    "bildwinkel* sichtfeld* apertura abertura ouverture champdevision* campodevision* "
    "обзор* 视场* 画角* 화각*",
    DEGREES, (0, 360), (0, 360))
TILT = Quantity(
    lambda: tr("tilt"),
    "tilt* cameraangle* vfov pitch minangle maxangle neigung* inclina* наклон* 俯仰* "
    "下倾* チルト*",
    DEGREES, (-90, 90), (-90, 90))
HEADING = Quantity(
    lambda: tr("heading"),
    "azim* azm az acimut* azymut* heading* bearing* direct* direc* direz* dir orienta* "
    "facing viewdegrees yaw pan richtung* richting* rumbo rumo kierunek yön retning* "
    "riktning* азимут* направлен* 方位* 方向* 朝向* 방위* 방향* 방면*",
    DEGREES, (0, 360), (0, 360))
ELEVATION = Quantity(
    lambda: tr("elevation"),
    "alt altitud* elev* amsl asl msl cota quota 海拔* 標高* 고도* nhn nap ngf aod "
    "hamsl hasl masl rooflevel dachkote",
    METRES, (-500, 9000), (-990, 1e8))
HEIGHT = Quantity(
    lambda: tr("height"),
    "height* heigth* hgt* hght* h ht hh agl offset höhe* hoehe* hauteur* haut altura* "
    "altezza* hoogte* wysoko* yüksekli* høyde* højde* höjd* korkeus* высот* 高度* 高さ* "
    "hagl magl 塔高* 挂高* 地上高* 높이*",
    METRES, (0, 1000), (0, 1e8))
STOREYS = Quantity(
    lambda: tr("number of storeys"),
    "levels lvls buildingl storey* stories floors floor numfloor* nfloor* flrs etage* geschoss* "
    "stockwerk* niveaux plantas pisos andares pavimentos piani bouwlagen verdieping* "
    "kondygnac* kat våning* kerros* этаж* 层数* 楼层* 階数* 층수*",
    {}, (0, 200), (0, 200))
BUILDING_HEIGHT = replace(
    HEIGHT, name=lambda: tr("height of a building"), possible=(0, 900),
    near_misses=(STOREYS, ELEVATION))
# These three count only as a whole name or value, since `levels_underground` is something else.
UNDERGROUND = Quantity(
    lambda: tr("mark of what is underground"),
    "underground undergroun isundergro belowground subterranean unterirdisch "
    "untererdoberfläche unterdererdoberfläche tiefgarage souterrain souterraine subterráneo "
    "subterránea sotterraneo interrato ondergronds podziemny yeraltı underjordisk maanalainen "
    "подземный подземное 地下 지하")
LOCATION = Quantity(
    lambda: tr("location"),
    "location position placement building type class lage lagezurerdoberfläche localisation "
    "emplacement ubicación situación localização posizione ligging położenie расположение 位置 "
    "위치")
BUILDING_PART = Quantity(
    lambda: tr("mark of a building's part"),
    "buildingpart buildingp bldgpart gebäudeteil gebaeudeteil bauteil gebouwdeel")
DISTANCE = Quantity(
    lambda: tr("distance"),
    "range* radius* reach maxdist* mindist* viewdist* reichweite* sichtweite* portée "
    "rayon alcance* raio portata raggio bereik straal zasięg promień menzil rekkevidde "
    "радиус* дальност* 半径* 반경*",
    METRES, (0, 200_000), (0, 1e9))
RADIATED_POWER = Quantity(lambda: tr("radiated power"), "erp eirp pire эиим")
POWER = Quantity(
    lambda: tr("power"),
    "power* pwr txp txpow* ptx watt watts leistung* puissance* potencia* potenza* "
    "vermogen* moc güç effekt* мощност* 功率* 出力* 電力* 출력*",
    DBM | _spelled(
        ("w watt watts вт", _decibels_over(1e3)), ("mw мвт", _decibels_over(1)),
        ("kw квт", _decibels_over(1e6)), ("dbw", lambda power: power + 30)),
    (-30, 70), (-90, 95), (RADIATED_POWER,))
GAIN = Quantity(
    lambda: tr("gain"),
    "gain antgain* antennagain* dbi dbd gewinn* ganancia* ganho* guadagno* versterking* "
    "zysk kazanç усилен* 增益* 利得* 이득*",
    _spelled(("dbi db дби дб", 1.0), ("dbd", lambda gain: gain + 2.15)), (-20, 50), (-90, 90))
SIGNAL_QUALITY = Quantity(
    lambda: tr("quality of a signal"),
    "snr sinr lsnr rssnr cnr rsrq ecio ecno cqi lqi qual* bars asu noise margin loss "
    "pathloss rauschen bruit ruido шум* 信噪比*")
SIGNAL = Quantity(
    lambda: tr("signal level"),
    "rssi* rsrp rscp rxlev* dbm pegel* señal sinal уровень 电平*",
    DBM | _spelled(("dbw", lambda level: level + 30)), (-160, -20), (-200, 0), (SIGNAL_QUALITY,))
MONEY = Quantity(
    lambda: tr("cost"),
    "cost costs price* rent capex kosten* preis* miete coût coûts prix loyer coste costo "
    "precio* custo preço prezzo prijs koszt* cena maliyet fiyat pris цена стоимост* 价格* "
    "成本* 費用* 価格* 비용* 가격*",
    possible=(0, math.inf), is_amount=True, is_whole=True)
SHARE = Quantity(
    lambda: tr("share"),
    "pct perc* share rate ratio anteil* quote taux tasa porcent* доля 率*",
    _spelled(("% pct percent", 1.0)), (1, 100), (0, 100))
RATE = Quantity(
    lambda: tr("density or average"),
    "dens* dichte* per km sqkm ha mean avg average median index idx score плотност* 密度* "
    "밀도*")
COUNT = Quantity(
    lambda: tr("count"),
    "pop populat* populac* populas* totpop* poptot* count anzahl* einw ew hab residenti "
    "residentes obyvatel* asukas* asukkaat invånare indbygg* penduduk سكان* students pupils "
    "workers users premises addresses logements wohnungen woningen famiglie hogar "
    "people persons residents inhabit* households homes dwellings "
    "jobs employees customers subscribers visitors einwohner* ewz bevölkerung* haushalt* "
    "habitant* ménages poblaci* hogares viviendas moradores domicílios abitanti "
    "popolazione inwoners huishoudens ludnosc mieszkańc* nüfus befolkning* innbygg* "
    "населен* жител* 人口* 世帯* 户数* 인구* 세대*",
    possible=(0, math.inf), near_misses=(RATE, SHARE), is_amount=True, is_whole=True)
IMPORTANCE = Quantity(
    lambda: tr("importance"), "", _spelled(("%", 1.0)), possible=(0, math.inf),
    near_misses=(COUNT,), is_amount=True)
PIXELS = Quantity(
    lambda: tr("number of pixels"), "", _spelled(("px pixel pixels px/m ppm", 1.0)), (2, 20_000),
    (0, 1e6))
YES_OR_NO = Quantity(lambda: tr("yes or no"), possible=(-1, 1))
NAME = Quantity(
    lambda: tr("name"),
    "name* nombre nom nome naam nazwa navn namn nimi bezeichnung* denomina* назван* "
    "наименован* имя 名称* 名前* 站名* 이름* 명칭* callsign* rufzeichen")
# fmt: on

# If a column's name hints at several quantities, the first one here wins.
BY_NAME = (
    LATITUDE, LONGITUDE, FIELD_OF_VIEW, TILT, HEADING, HEIGHT, DISTANCE, ELEVATION, NAME, GAIN,
    POWER, MONEY, STOREYS, COUNT,
)  # fmt: skip
# Those that the manual lists.
READ = (
    HEIGHT, BUILDING_HEIGHT, STOREYS, ELEVATION, DISTANCE, HEADING, FIELD_OF_VIEW, TILT, POWER,
    GAIN, SIGNAL, MONEY, COUNT, IMPORTANCE, SHARE, PIXELS,
)  # fmt: skip


def looks_like_watts(power: float) -> bool:
    """Return whether so many dBm are unlikely: few radios send 1 to 3 mW, or over 10 kW."""
    return 0 < power <= 5 or power > POWER.plausible[1]


def shown(unit: str) -> str:
    """Return a unit with its usual capitals."""
    is_power = unit in ("w", "mw", "kw", "dbw")
    return (unit.replace("w", "W") if is_power else unit).replace("db", "dB")
