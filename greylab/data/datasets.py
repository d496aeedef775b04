"""The four papers' data, and the results that they print."""

from importlib.resources import files

import pandas as pd

PEOPLE = "10,000 people"
LIU = "Liu, Zhu and Zou (2022), Complex & Intelligent Systems 8:3463–3478, CC BY 4.0"
GUO = "Guo, Li, Zhu, Yang and Jin (2023), BMC Geriatrics, CC BY 4.0"
DUAN = (
    "Duan (2019), Application of Grey Model in the Aging Population Forecast in Chongqing, "
    "Hans Publishers, ISSN 2324-7991"
)
PEI = "Pei (2022), Advances in Applied Mathematics 11(11):8231–8236"
SHANGHAI = f"Shanghai Statistical Yearbook 2021, as printed in {GUO}"
INTERPOLATED = (
    "Some values are the mean of the years on either side, so they look interpolated: 2008 in {}, "
    "2017 in all sixteen, and 2019 in the nine outside the centre."
)

# name: (source, notes)
DATA = {
    "china": (
        f"National Bureau of Statistics of China, as printed in {LIU}",
        "China's population aged 65 and over.",
    ),
    "china_outturn": (
        "Seventh National Census (2020); official year-end figures as quoted in press and web "
        "reports (2021–2023)",
        "China's population aged 65 and over, after Liu et al.'s data end. The 2020 figure is a "
        "census count, while 2019's is an estimate between censuses.",
    ),
    "china_censuses": (
        "National Bureau of Statistics of China, census totals, from second-hand copies that agree",
        "China's population at its seven censuses. The years are uneven.",
    ),
    "regions": (
        f"Regional statistical yearbooks, as printed in {LIU}",
        "The aged population of five regions of China.",
    ),
    "chongqing": (
        f"Chongqing Statistical Yearbook 2018, as printed in {DUAN}",
        "Chongqing's population, those aged 65 and over, and their share in per cent.",
    ),
    "shanxi": (
        f"Shanxi statistical yearbooks, as printed in {PEI}",
        "Shanxi's population, those aged 65 and over, and their share in per cent.",
    ),
    "shanghai_population": (
        SHANGHAI,
        "The population of Shanghai's 16 districts. The paper's table calls it resident population "
        "and its text registered population. " + INTERPOLATED.format("all sixteen districts"),
    ),
    "shanghai_elderly": (
        SHANGHAI,
        "The population aged 60 and over of Shanghai's 16 districts. They differ from the city's "
        "total by +1.74 in 2008 (Jiading's 13.36 breaks its curve), −3.00 in 2017 and −1.15 in "
        "2020. " + INTERPOLATED.format("every district but Jiading"),
    ),
    "shanghai_ages": (SHANGHAI, "Shanghai's population, those aged 60 and over, and three bands."),
}


def load(name: str | None = None) -> pd.DataFrame:
    """A bundled data set, as printed, with the years as its index.

    Its `attrs` hold the `source`, the `unit` and `notes`, and the `units` of each column.
    """
    _check_name("data set", name, list(DATA))
    table = _read(f"{name}.csv").astype(float)
    source, notes = DATA[str(name)]
    units = {column: "%" if column == "share_percent" else PEOPLE for column in table}
    table.attrs = {"source": source, "unit": PEOPLE, "notes": notes, "units": units}
    return table


def published(name: str | None = None) -> pd.DataFrame:
    """A table of results from one of the papers, such as "liu2022_table4", to compare with.

    "guo2023_orders" is not printed in the paper: it holds orders r recovered from its tables.
    """
    folder = files("greylab.data") / "tables" / "published"
    names = sorted(file.name.removesuffix(".csv") for file in folder.iterdir())
    _check_name("table", name, names)
    return _read("published", f"{name}.csv")


def _check_name(kind: str, name: str | None, names: list[str]) -> None:
    choices = f"Choose one of: {', '.join(names)}."
    if name is None:
        raise TypeError(f"Give the name of a {kind}, such as {names[0]!r}. {choices}")
    if name not in names:
        own = " For a file of your own, use read_table." * ("." in str(name))
        raise ValueError(f"There is no {kind} {name!r}. {choices}{own}")


def _read(*path: str) -> pd.DataFrame:
    with files("greylab.data").joinpath("tables", *path).open(encoding="utf-8") as file:
        table = pd.read_csv(file)
    return table.set_index("year" if "year" in table else list(table.columns[:2]))
