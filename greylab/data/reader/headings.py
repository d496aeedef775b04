"""What a heading says about the cells under it."""

import re

from greylab.data.reader.numbers import plain


def _any_of(words: str, anywhere: str = "$^") -> re.Pattern[str]:
    """Match whole words, or for scripts without spaces a run of characters."""
    return re.compile(rf"\b(?:{words})\b|{anywhere}", re.IGNORECASE)


PARTS = {  # of a year, by the mark that each has in a date
    "M": _any_of("months?|monat|mois|mes|mo|mon|mm", "月 ?份?|월"),
    "Q": _any_of("quarters?|qtr|quartal|trimestre", "季 ?度|四半期|분기"),
    "W": _any_of("weeks?|woche|semaine|semana", "周次?|週"),
    "-": _any_of("days?|tag|jour|d[ií]a|dd", "[日天일]"),
}
YEAR_WORD = _any_of(
    "(?:(?:fiscal|calendar|financial|ref|reference|observation|time) )?"
    "(?:years?|yr|date|time|period|quarter|month)|jahre?|datum|zeit|stichtag|ann[ée]es?|"
    "p[ée]r[ií]od[eo]|años?|ano|anno|fecha|jaar|år|rok|год|дата|tahun|yıl",
    "(?:年 ?[份度次月]?|[时時] ?[间間点]|日 ?[期付]|季 ?度|月 ?份|"
    "[西和][暦曆历]|[西公]元年?|民[國国]年?|[元年]号|시점|[연년]도)(?: ?year)?",
)
# A heading that mentions time, but not the time of the observations.
_OTHER_TIME = _any_of(
    "base|birth|born|source|releases?d?|updated?|modified|founded|built|established|latest|last|"
    "first|since|per|in|by|of age|expectancy|old",
    "基期|出生|成立|更新",
)
STEP = _any_of(
    "[kt]|ds|steps?|days?|weeks?|obs|observation|trend|stage|cycle|wave",
    "[序编]号|时[段刻序]|期[数次]?|周[期次]?|天数?|次数",
)
COUNTER = _any_of(r"n|no\.?|id|index|row ?names?|unnamed: 0|sort order", "#|^$")
ENTITY = _any_of(
    "(?:(?:ref|reference|unique|series) )?(?:entity|country|countries|nation|area|region|location|"
    "place|geo|geography|state|province|county|city|district|station|site|company|firm|store|"
    "product|item|series|indicator|variable|measure|element|subject|sex|gender|name|ticker|symbol|"
    "id|group|category|sector|industry|pa[ií]s|pays|land)"
    "(?: or area| ?/ ?region|[ .]?(?:name|label|id|code))?",
    "(?:国家|地区|省份?|城市|区县|站点|指标|企业|公司|产品|性别|地域|都道府県|지역|국가)(?:名称?)?",
)
# The rows and the columns of a table that compares things, and has no time.
RIVAL = _any_of(
    r"(?:supplier|vendor|alternative|option|candidate|plan|scheme)s?(?: ?\w{1,2})?",
    r"(?:供应商|方案|评价对象) ?[\da-z一二三四五六七八九十]{0,2}",
)
CRITERION = _any_of("criteri(?:on|a)", "评价指标|准则")
CODE = _any_of(r"codes?|id|iso ?\d?|fips|m49", "代码|编码|コード|코드")
REMARK = _any_of(
    "flags?|status|(?:foot)?notes?|comments?|remarks?|sources?|quality|decimals|updated?|modified",
    "备注|注释|来源|注記",
)
CONTINUED = re.compile(
    r"(?i:continu(ed|ac|az|aç|ation)|\bcont(\.|'?d)|concluded|suite|fortsetz|продолж)|[续續]表|[(（][续續]|続き|つづ|계속"
)
# A line over a table that is not its title.
ASIDE = re.compile(rf"(?i)\W*(units?\b|单位|source|notes?\b|注|资料来源)|.*({CONTINUED.pattern})")
# A column that is worked out from the others.
DERIVED = _any_of(
    "change|growth|increase|difference|diff|average|mean|total|sum|rank|ratio|share|target|cagr|"
    "since|vs|over|to",
    "%|增[长速幅减]|变[化动]|[同环]比|比|平均|[合总累]计|排名|目标",
)


def spaced(cell: str) -> str:
    """Part the words of a heading such as TIME_PERIOD or LocID."""
    return re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", plain(cell[:200])).strip()


def names(kind: re.Pattern[str], cell: str) -> bool:
    """Say whether the whole heading is of this kind."""
    return len(cell) <= 40 and kind.fullmatch(spaced(cell)) is not None


def mentions(kind: re.Pattern[str], cell: str) -> bool:
    return bool(cell) and kind.search(spaced(cell)) is not None


def hints_at_time(cell: str) -> bool:
    """Recognise a heading such as "Census year" or "统计年度", but not "Year-end stock"."""
    if len(cell) > 40 or mentions(_OTHER_TIME, cell):
        return False
    text = re.sub(r"(?i)[(\[].*|軸.*| end(ing|ed)\b.*|[\W\d]+$", "", spaced(cell)).strip()
    return any(word.end() == len(text) for word in YEAR_WORD.finditer(text))
