"""XML, an element at a time."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, iterparse


@lru_cache(256)
def local(name: str) -> str:
    """A name without its namespace, which is all that sets strict xlsx apart from the usual kind."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.items()}


def is_true(value: str | None) -> bool:
    return value in ("1", "true")


def elements(xml: IO[bytes], whole: Collection[str], opening: Collection[str] = ()) -> Iterator[tuple[str, Element]]:
    """The outermost elements with these names, each then forgotten. Those of `opening` come before their content."""
    parents: list[Element] = []
    inside = None
    with xml:
        for event, element in iterparse(xml, ("start", "end")):
            if inside is not None and element is not inside:
                continue
            name = local(element.tag)
            if event == "start":
                parents.append(element)
                if name in whole:
                    inside = element
                elif name in opening:
                    yield name, element
                continue
            if inside is not None:
                inside = None
                yield name, element
            parents.pop()
            if parents:
                parents[-1].remove(element)
