"""Lines of a text that state facts about its recipe: "Serves 4 | Prep: 10 min"."""

from __future__ import annotations

import re

from recipes.lexicon.numbers import WHOLE_WORDS

_COUNT = rf"(?:about |up to )?(?:\d|{WHOLE_WORDS})"
_PEOPLE = r"(?:people|persons|servings|portions)"
_FACT = re.compile(
    r"\W{0,9}(?:(?P<label>title|servings?|portions|yields?|author|source|tags|course|category"
    r"|(?:prep|cook|bak|total|active|wait|rest|chill)\w* time) ?:"
    rf"|(?P<timed>(?:prep|cook|total)\w* time:?|(?:prep|cook|total|time) ?:|ready in:?)(?= ?[~\d].{{0,24}}$)"
    rf"|(?P<verb>serves|makes|servings|feeds|yields?)\b:?(?= ?{_COUNT})"
    rf"|(?:enough )?for(?= \d{{1,2}}(?:(?:-| to )\d{{1,2}})?(?: {_PEOPLE})?\W?$)"
    rf"|(?=\d{{1,2}}(?:(?:-| to )\d{{1,2}})? {_PEOPLE}\W?$)) ?(?P<value>.{{1,300}})",
    re.IGNORECASE,
)
_BETWEEN_FACTS = re.compile(
    r" ?[|·•] ?|[.,;]? +(?=(?:prep\w*|cook\w*|total)(?: time|:)|serves \d|ready in)", re.I
)
_END_OF_SENTENCE = re.compile(r"(?<!\bca)(?<!approx)(?<!\bhr)\. (?=[A-Z])")
_CLOSING = re.compile(r"[.!] (Serves|Makes) (\d[^.]{0,30})\.?$")
_LEADING_SIGNS = re.compile(r"^\W+")
_LONGEST = 2000
_KEPT_AS_WORDS = ("wait", "rest", "chill")


def facts_in(line: str) -> tuple[dict[str, object], str]:
    """The facts that a line starts with, and what it goes on to say."""
    if len(line) > _LONGEST or not _FACT.match(_END_OF_SENTENCE.split(line, maxsplit=1)[0]):
        return {}, line
    facts: dict[str, object] = {}
    rest: list[str] = []
    is_name = line.casefold().lstrip().startswith(("title", "author", "source", "tags"))
    for piece in [line] if is_name else filter(None, _BETWEEN_FACTS.split(_LEADING_SIGNS.sub("", line))):
        first, *more = [piece] if is_name else _END_OF_SENTENCE.split(piece, maxsplit=1)
        if fact := _FACT.fullmatch(first):
            name = (fact["label"] or fact["timed"] or fact["verb"] or "serves").casefold().rstrip(": ")
            facts[name.replace("feeds", "serves")] = fact["value"]
            rest += [f"{first.rstrip('.')}.", *more] if name.startswith(_KEPT_AS_WORDS) else more
        elif any(map(str.isalnum, piece)):
            rest.append(piece)
    return facts, " ".join(rest)


def closing_fact(line: str) -> dict[str, object]:
    """The "Serves 4" that ends the last instruction in old books."""
    found = _CLOSING.search(line[-50:])
    return {found[1].casefold(): found[2]} if found else {}
