"""Patterns as lists of (letters, least, most), matched and weighted the slow way."""

from functools import cache
from itertools import groupby, product

from tests.oracles import MINUS_INFINITY, all_alignments, rescore


def random_elements(rng, alphabet, longest=4):
    elements = []
    for _ in range(rng.randint(1, longest)):
        letters = "".join(rng.sample(alphabet, rng.choice([1, 1, 2, len(alphabet)])))
        least = rng.choice([1, 1, 1, 2, 0])
        elements.append((letters, least, least + rng.choice([0, 0, 1, 2] if least else [1, 2])))
    return (
        tuple(elements)
        if any(least for _, least, _ in elements)
        else random_elements(rng, alphabet, longest)
    )


def spelled(elements):
    return "-".join(f"[{letters}]({least},{most})" for letters, least, most in elements)


@cache
def matches(elements, text):
    if not elements:
        return not text
    (letters, least, most), rest = elements[0], elements[1:]
    lengths = range(least, min(most, len(text)) + 1)
    return any(set(text[:n]) <= set(letters) and matches(rest, text[n:]) for n in lengths)


def spans_of(elements, text):
    longest = sum(most for _, _, most in elements)
    spans = (
        (i, j) for i in range(len(text)) for j in range(i + 1, min(i + longest, len(text)) + 1)
    )
    return [(i, j) for i, j in spans if matches(elements, text[i:j])]


def conforms(elements, rows):
    """Whether the columns can be cut into the pattern's blocks, with no gap in a fixed one."""
    blocks = [(is_fixed, tuple(run)) for is_fixed, run in groupby(elements, lambda e: e[1] == e[2])]

    def cut(block, start):
        if block == len(blocks):
            return start == len(rows[0])
        is_fixed, run = blocks[block]
        return any(
            not (is_fixed and "-" in rows[0][start:stop] + rows[1][start:stop])
            and all(matches(run, row[start:stop].replace("-", "")) for row in rows)
            and cut(block + 1, stop)
            for stop in range(start, len(rows[0]) + 1)
        )

    return "-" not in [row[end] for row in rows for end in (0, -1)] and cut(0, 0)


def weighted_score(case, rows, mode, motifs):
    """`motifs` are pairs of elements and a function from a score to its bonus."""
    earned = [0]
    for stop in range(1, len(rows[0]) + 1):
        parts = ((start, (rows[0][start:stop], rows[1][start:stop])) for start in range(stop))
        bonuses = (
            earned[start] + bonus(rescore(case, part, "global"))
            for (start, part), (elements, bonus) in product(parts, motifs)
            if conforms(elements, part)
        )
        earned.append(max([earned[-1], *bonuses]))
    return rescore(case, rows, mode) + earned[-1]


def equation_4_2(case, mode, motifs):
    """The best score of every cell, by the thesis's recurrence with affine gaps."""
    jumps = {}
    for elements, bonus in motifs:

        @cache
        def inner(x, y, elements=elements):
            ways = [rows for rows in all_alignments(x, y) if conforms(elements, rows)]
            return max((rescore(case, rows, "global") for rows in ways), default=None)

        for (i, k), (j, m) in product(spans_of(elements, case.a), spans_of(elements, case.b)):
            if (score := inner(case.a[i:k], case.b[j:m])) is not None:
                jumps.setdefault((k, m), []).append((i, j, score + bonus(score)))
    height, width = len(case.a) + 1, len(case.b) + 1
    best, down, across = ([[MINUS_INFINITY] * width for _ in range(height)] for _ in range(3))
    for i, j in product(range(height), range(width)):
        is_free = (
            mode == "local"
            or (not i and (not j or mode != "global"))
            or (not j and mode == "semiglobal")
        )
        sums = [0] * is_free + [best[k][m] + worth for k, m, worth in jumps.get((i, j), ())]
        if i:
            down[i][j] = max(down[i - 1][j] - case.gap_extend, best[i - 1][j] - case.gap_open)
        if j:
            across[i][j] = max(across[i][j - 1] - case.gap_extend, best[i][j - 1] - case.gap_open)
        if i and j:
            sums.append(best[i - 1][j - 1] + case.score(case.a[i - 1], case.b[j - 1]))
        best[i][j] = max(down[i][j], across[i][j], *sums)
    return best
