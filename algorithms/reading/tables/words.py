"""What a column is likely to hold, judged by the words of its name."""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache

LONGEST_NAME = 200


class Meaning(Enum):
    """What a column holds. If a name suggests several meanings, the first one here wins."""

    LATITUDE = auto()
    LONGITUDE = auto()
    FIELD_OF_VIEW = auto()
    TILT = auto()
    HEADING = auto()
    HEIGHT = auto()
    RANGE = auto()
    ELEVATION = auto()
    COST = auto()
    NAME = auto()


# The words for each meaning in English, German, French, Spanish, Portuguese, Italian, Dutch,
# Polish, Turkish, the Nordic languages, Russian, Chinese, Japanese and Korean. A stem, which ends
# in *, may also be part of a longer word, as in Nabenhöhe.
VOCABULARY = {
    Meaning.LATITUDE: "lat latit* lattitude breite breitengrad* breedte* szer szerokosc enlem "
    "breddegrad* широт* 纬度* 緯度* 위도*",
    Meaning.LONGITUDE: "lon long lng longit* länge laenge längengrad* laengengrad* lengte* dł "
    "długosc boylam lengdegrad* долгот* 经度* 経度* 經度* 경도*",
    Meaning.FIELD_OF_VIEW: "fov hfov aov fieldofview* angleofview* viewangle* "
    "beamwidth* bmwdth öffnungswinkel* bildwinkel* sichtfeld* apertura abertura ouverture "
    "champdevision* campodevision* обзор* 视场* 画角* 화각*",
    Meaning.TILT: "tilt* cameraangle* vfov pitch minangle maxangle neigung* inclina* наклон* 俯仰* "
    "下倾* チルト*",
    Meaning.HEADING: "azim* azm az acimut* azymut* heading* bearing* direct* direc* direz* dir "
    "orienta* facing viewdegrees yaw pan richtung* richting* rumbo rumo kierunek yön retning* "
    "riktning* азимут* направлен* 方位* 方向* 朝向* 방위* 방향* 방면*",
    Meaning.HEIGHT: "height* heigth* hgt* hght* ht hh agl offset höhe* hoehe* hauteur* haut "
    "altura* altezza* hoogte* wysoko* yüksekli* høyde* højde* höjd* korkeus* высот* 高度* 高さ* "
    "塔高* 挂高* 地上高* 높이*",
    Meaning.RANGE: "range* radius* reach maxdist* mindist* viewdist* reichweite* sichtweite* "
    "portée rayon alcance* raio portata raggio bereik straal zasięg promień menzil rekkevidde "
    "радиус* дальност* 半径* 반경*",
    Meaning.ELEVATION: "alt altitud* elev* amsl asl msl cota quota 海拔* 標高* 고도*",
    Meaning.COST: "cost costs price* rent capex kosten* preis* miete coût coûts prix loyer coste "
    "costo precio* custo preço prezzo prijs koszt* cena maliyet fiyat pris цена стоимост* 价格* "
    "成本* 費用* 価格* 비용* 가격*",
    Meaning.NAME: "name* nombre nom nome naam nazwa navn namn nimi bezeichnung* denomina* назван* "
    "наименован* имя 名称* 名前* 站名* 이름* 명칭*",
}


def words_of(name: str) -> list[str]:
    """Split a name at case changes, digits and punctuation, into lower case without accents."""
    spaced = re.sub(r"(?<=[a-zß-ÿ])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", name[:LONGEST_NAME])
    return re.findall(r"[^\W\d_]+|\d+", plain(spaced))


def plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(each for each in letters if not unicodedata.combining(each))
    return unicodedata.normalize("NFC", bare)


@lru_cache(4096)
def meaning_of(name: str) -> Meaning | None:
    words = words_of(name)
    # A phrase, such as “field of view”, is known by its words run together.
    words.append("".join(words))
    return next((each for each in Meaning if any(means(word, each) for word in words)), None)


def means(word: str, meaning: Meaning) -> bool:
    return bool(_PATTERNS[meaning].search(word))


_PATTERNS = {
    meaning: re.compile(
        "|".join(each[:-1] if each[-1] == "*" else f"^{each}$" for each in plain(words).split())
    )
    for meaning, words in VOCABULARY.items()
}
