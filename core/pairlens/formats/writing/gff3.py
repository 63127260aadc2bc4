"""Writes a user's marks and attached structures as GFF3."""

import re
from collections.abc import Iterator
from collections.abc import Sequence as Listed
from urllib.parse import quote

from pairlens.sequences.annotation import Annotation, Annotations
from pairlens.sequences.features import Span
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.structure import ONTOLOGY_TERMS

_RESERVED = re.compile(r"[\x00-\x1f\x7f%;=&,]")
_ALLOWED_IN_A_NAME = ".:^*$@!+_?-|"


def format_gff3(records: Listed[Sequence], annotations: Annotations) -> str:
    """The attributes `shape`, `color` and `rows` say how a mark is drawn."""
    lines = ["##gff-version 3"]
    for index, annotation in sorted(annotations.items()):
        name = quote(records[index].id, _ALLOWED_IN_A_NAME)
        for sort, (start, stop), attributes in _features(index, annotation):
            said = ";".join(f"{key}={_escaped(text)}" for key, text in attributes.items() if text)
            lines.append(f"{name}\tPairlens\t{sort}\t{start + 1}\t{stop}\t.\t.\t.\t{said}")
    return "\n".join(lines) + "\n"


def _features(index: int, annotation: Annotation) -> Iterator[tuple[str, Span, dict[str, str]]]:
    for mark in annotation.marks:
        rows = "all" if mark.all_rows else ""
        look = {"shape": mark.shape.value, "color": mark.colour, "rows": rows}
        yield "region", mark.span, {"Name": mark.label, **look}
    for number, feature in enumerate(annotation.structure, 1):
        for span in feature.spans:
            said = {"ID": f"structure{index + 1}.{number}", "Name": feature.name}
            yield ONTOLOGY_TERMS.get(feature.kind, "region"), span, said


def _escaped(text: str) -> str:
    return _RESERVED.sub(lambda found: f"%{ord(found[0]):02X}", text)
