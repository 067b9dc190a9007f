"""The checker of lemmas confirms the stored ones, and refuses them damaged or false."""

import copy
import json
import random
import unittest
from fractions import Fraction
from math import prod
from pathlib import Path

from lemma import Refused, impossible

STORED = list({json.dumps({**lemma, "of": []}): lemma
               for path in sorted(Path("proofs/certificates").glob("*/*.jsonl"))
               for line in path.read_text().splitlines()
               for lemma in json.loads(line)["lemmas"]}.values())
SMALL = [lemma for lemma in STORED if len(json.dumps(lemma)) < 1500]


def value(text, point):
    """By other code than the checker's."""
    return sum(prod(point[int(f[1:])] if f[0] == "x" else Fraction(f) for f in term.split("*"))
               for term in text.split("+"))


def stated(given, sums, solve=()):
    return {"given": given, "solve": solve, "sum": sums}


class Lemmas(unittest.TestCase):
    def refused(self, lemma):
        with self.assertRaises((Refused, ValueError, IndexError, TypeError), msg=lemma):
            impossible(lemma)

    def test_the_stored_lemmas_hold(self):
        self.assertGreater(len(SMALL), 200)
        for lemma in SMALL:
            self.assertEqual(len(impossible(lemma)), len(lemma["given"]))

    def test_a_sum_with_a_product_less_or_more_is_refused(self):
        dice = random.Random(1)
        for lemma in SMALL:
            self.refused({**lemma, "sum": []})
            self.refused({**lemma, "sum": lemma["sum"] + [[["1/1000000007", 1]]]})
            self.refused({**lemma, "sum": lemma["sum"] + [[["x0+1", 2]]]})
            # One that elimination has made zero can be left out; so test a lemma without.
            if not lemma["solve"]:
                damaged = copy.deepcopy(lemma)
                del damaged["sum"][dice.randrange(len(lemma["sum"]))]
                self.refused(damaged)

    def test_a_changed_weight_or_power_is_refused(self):
        dice = random.Random(2)
        for lemma in (lemma for lemma in SMALL if not lemma["solve"]):
            for factor in ([["1000001/1000000", 1]], [["-1", 1]], [["x0", 2]]):
                damaged = copy.deepcopy(lemma)
                dice.choice(damaged["sum"]).extend(factor)
                self.refused(damaged)

    def test_signs_that_a_point_has_are_never_impossible(self):
        """The polynomials and the sum stay, so only the rule of signs can refuse these."""
        dice = random.Random(3)
        for lemma in SMALL:
            for _ in range(5):
                point = [Fraction(dice.choice((0, 0, 1, -1, 2, 7))) for _ in lemma["of"]]
                given = []
                for text, signs in lemma["given"]:
                    true = "<=>"[1 + (value(text, point) > 0) - (value(text, point) < 0)]
                    given.append([text, dice.choice((true, true + signs))])
                self.refused({**lemma, "given": given})

    def test_constants_that_let_a_point_fit_are_refused(self):
        """The signs stay, so only the expansion can refuse these."""
        dice = random.Random(4)
        for lemma in SMALL:
            point = [Fraction(dice.randint(-9, 9), dice.randint(1, 4)) for _ in lemma["of"]]
            given = [[f"{text}+{'<=>'.index(dice.choice(signs)) - 1 - value(text, point)}", signs]
                     for text, signs in lemma["given"]]
            self.refused({**lemma, "given": given})

    def test_forgeries_are_refused(self):
        minus = ["-1", 1]
        for lemma in (
                # Nothing is strict; two terms that are not zero cancel; a square may be zero.
                stated([["x0", "=>"], ["x0", "<="]], [[[0, 1]], [[1, 1], minus]]),
                stated([["x0", "<>"], ["x0", "<>"]], [[[0, 1]], [[1, 1], minus]]),
                stated([["x0*x0", "="]], [[["x0", 2]], [[0, 1], minus]]),
                # Powers that would divide, or make an unknown positive.
                stated([["x0", "="]], [[[0, 0]], [minus]]),
                stated([["x0", "<"]], [[[0, -1]], [minus]]),
                stated([["x0", "<"]], [[[0, 0.5]], [minus]]),
                # Elimination by an inequality, by a square, or by a factor that may be zero.
                stated([["x0", "=>"], ["x0", ">"]], [[[1, 1]]], [[0, 0]]),
                stated([["x0*x0+-1*x0", "="], ["x0", ">"]], [[[1, 1]]], [[0, 0]]),
                stated([["x0*x1", "="], ["x0", ">"]], [[[1, 1]]], [[0, 0]]),
                stated([["x0+x0*x1", "="], ["x0", ">"]], [[[1, 1]]], [[0, 0]]),
                # No fraction, and no such given.
                stated([["1/0", ">"]], [[[0, 1]]]),
                stated([["1e-400", ">"]], [[[0, 1]]]),
                stated([["x0", ">"]], [[[1, 1]]])):
            self.refused(lemma)
