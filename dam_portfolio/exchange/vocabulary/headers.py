"""What each column may be called. Case, accents, spacing and a trailing unit do not matter."""

import re
from dataclasses import dataclass
from functools import cache

from dam_portfolio.exchange.vocabulary import columns_of, fold
from dam_portfolio.exchange.vocabulary.units import QUANTITIES, size_of

RETURN_PERIOD = "design_flood_return_period"
STRUCTURE = "structure_id"
NATIONAL_IDS = ("federalid", "nidid", "nationalid", "nidnumber")

_DAM = "dam, dam id, federal id, id, nid id, dam number, dam no, dam code, dam name, barrage, presa, barragem"
_SCORES = {
    "foundation": "foundation, foundations, foundation score, base, PO",
    "body": "body, dam body, body score, KO",
    "filters": "filters, filter, filters score, UF",
    "drainage": "drainage, drains, drainage score, UD",
    "spillway": "spillway, spillways, spillway score, UU",
    "surroundings": "surroundings, surroundings score, abutments, SO",
}
_WARNING = "warning, warning time, lead time"

# Where a file has several headers for one column, the earlier one here is read. Left out on purpose: "volume",
# which is often the dam's own; "class" and "status", which mean anything; and X and Y, which are often projected.
_SYNONYMS = {
    "dams": {
        "id": "federal id, id, dam id, id dam, dam number, dam no, dam code, nid id, national id, nid number, "
        "state id, state dam id, grand id, gdw id, identifier, code, codigo, "
        "codigo snisb, identifiant, kennung, feature id",
        "name": "name, dam name, name of dam, dam, structure name, nome, nome da barragem, nombre, nombre de la presa, "
        "presa, nom, nom du barrage, barrage, nazwa, naam, talsperre, reservoir name",
        "dam_class": "dam class",
        "design_flood_aep": "design flood aep, design flood probability, design aep",
        RETURN_PERIOD: "design flood return period, design return period, design flood years, return period",
        "type": "type, primary dam type, dam type, dam types, type of dam, structure type, construction type, tipo, "
        "tipo de barragem quanto ao material de construcao, tipo de presa, type de barrage, bauart",
        "year_completed": "year completed, year built, completion year, year of completion, year of construction, "
        "construction year, year constructed, completed, built, yr compl, year comp, year compl, date completed, year, "
        "ano de construcao, ano de construccion, annee de construction, mise en service, baujahr, rok budowy",
        "height_m": "height, nid height, dam height, height of dam, structural height, max height, maximum height, "
        "dam hgt, hydraulic height, wall height, height above foundation, altura maxima atual, altura, altura maxima, "
        "hauteur, hohe, hoehe, altezza, wysokosc",
        "storage_m3": "storage, nid storage, nid stor, nid storag, max storage, maximum storage, max stor, max storag, "
        "storage capacity, reservoir capacity, gross capacity, gross storage, gross storage capacity, total capacity, "
        "capacity, cap, reservoir volume, storage volume, normal storage, volume atual do reservatorio, capacidade, "
        "capacidad, capacite, volume de la retenue, stauraum, speichervolumen, pojemnosc",
        "hazard": "hazard, hazard potential classification, hazard potential, hazard class, hazard classification, "
        "hazard rating, hazard category, hazard level, hazard code, downstream hazard, downstream hazard potential, "
        "consequence category, consequence classification, dano potencial associado dpa, dano potencial associado, dpa",
        "condition": "condition, condition assessment, condition rating, overall condition, overall conditions, "
        "dam condition, cond assess, categoria de risco cri, categoria de risco, cri",
        "latitude": "point latitude, latitude, lat, latitud, breitengrad",
        "longitude": "point longitude, longitude, lon, long, lng, longitud, langengrad",
        "owner": "owner, owner name, owner names, dam owner, primary name, empreendedor, "
        "propietario, titular, proprietaire",
        "population_at_risk": "population at risk, par, people at risk, persons at risk, "
        "downstream population, population, "
        "numero de pessoas possivelmente afetadas a jusante em caso de rompimento da barragem, poblacion en riesgo",
        "life_loss": "life loss, loss of life, potential loss of life, estimated life loss, fatalities",
        "economic_loss": "economic loss, economic damage, economic consequences, damages",
        "downstream_dam": "downstream dam, downstream dam id",
        "cascade_probability": "cascade probability",
        "main_dam": "main dam, main dam id, parent dam",
        STRUCTURE: "other structure id",
    },
    "inspections": {
        "dam": _DAM,
        "date": "date, inspection date, date of inspection, inspected, inspected on, fecha, data, datum",
        **_SCORES,
        "inspector": "inspector, inspected by",
        "notes": "notes, note, comments, remarks",
    },
    "zones": {
        "dam": _DAM,
        "zone": "zone, zone name, name, area, reach, community",
        "breach": "breach, breach type, scenario",
        "population": "population, population at risk, par, people, residents",
        "depth_m": "depth, flood depth, water depth, max depth",
        "velocity_m_s": "velocity, flow velocity, max velocity",
        "rise_rate_m_h": "rise rate, rate of rise",
        "warning_h": _WARNING,
        "distance_km": "distance, distance from dam, distance downstream",
        "severity": "severity, flood severity",
    },
    "alternatives": {
        "dam": _DAM,
        "name": "name, alternative, alternative name, measure, option, works",
        "cost": "cost, capital cost, construction cost, capex",
        "annual_cost": "annual cost, running cost, operating cost, opex",
        "life_years": "life, lifetime, design life, service life",
        **_SCORES,
        "warning_h": _WARNING,
    },
}


@dataclass(frozen=True)
class Match:
    field: str
    preference: tuple[int, int]
    """Lower is better: first how plainly the header names the field, then the synonym's place."""
    unit: str | None = None
    """As folded from the header, if it gives one."""
    unit_is_strange: bool = False


def fields_of(table: str) -> list[str]:
    return [*columns_of(table), *(name for name in _SYNONYMS[table] if name in (RETURN_PERIOD, STRUCTURE))]


def quantity_of(field: str) -> str | None:
    return "years" if field == RETURN_PERIOD else QUANTITIES.get(field)


@cache
def _names(table: str) -> dict[str, tuple[str, int]]:
    names = {}
    for field in fields_of(table):
        for place, synonym in enumerate(_SYNONYMS[table].get(field, field).split(", ")):
            names[fold(synonym)] = field, place
    return names


def match(table: str, header: str, field: str | None = None) -> Match | None:
    """The field that a header names. If the user has said which, only its unit is looked for."""
    names, folded = _names(table), fold(header)
    bracketed = re.fullmatch(r"(.*?)[(\[]([^()\[\]]*)[)\]]\W*", header, re.DOTALL)
    for length in range(len(folded), 0, -1):
        if (found := names.get(folded[:length])) and field in (None, found[0]):
            rest, quantity = folded[length:], quantity_of(found[0])
            if not rest or (quantity and size_of(rest, quantity)):
                return Match(found[0], (0, found[1]), rest or None)
    if field:
        quantity, unit = quantity_of(field), bracketed[2] if bracketed else re.split(r"[\s_,]+", header.strip())[-1]
        return Match(field, (0, 0), unit if quantity and fold(unit) and size_of(unit, quantity) else None)
    if bracketed and (found := names.get(fold(bracketed[1]))):
        return Match(found[0], (1, found[1]), unit_is_strange=quantity_of(found[0]) not in (None, "degrees"))
    return None
