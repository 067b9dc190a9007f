"""True goals are proved with a certificate and not without; goals with an exact model never are."""

import operator
import random
import re
import unittest
from fractions import Fraction as F
from functools import reduce

from decide import NO_CERTIFICATE, proves, questions
from goal import FORMS, Goal
from search import Search
from terms import expressions, written

# As Why3 writes definitions.
HEAD = """(declare-fun L_Sq (Real) Real) (assert (forall ((v Real)) (= (L_Sq v) (* v v))))
(declare-fun max (Real Real) Real)
(assert (forall ((v Real) (w Real)) (ite (<= v w) (= (max v w) w) (= (max v w) v))))"""
OPERATIONS = {
    "+": lambda *a: sum(a), "*": lambda *a: reduce(operator.mul, a), "to_real": F, "max": max,
    "-": lambda a, *b: a - sum(b) if b else -a, "/": lambda a, b: F(a) / b if b else F(7),
    "L_Sq": lambda v: v * v, "ite": lambda c, a, b: a if c else b, "not": operator.not_,
    "and": lambda *a: all(a), "or": lambda *a: any(a), "=": operator.eq, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def value(expression, model):
    """By other code than the prover's."""
    if isinstance(expression, str):
        return model[expression] if expression in model else F(expression)
    return OPERATIONS[expression[0]](*(value(e, model) for e in expression[1:]))


def goal_of(model, hypotheses, claim):
    names = "".join(f"(declare-fun {n} () {'Int' if n in 'ij' else 'Real'})" for n in model)
    facts = "".join(f"(assert {written(h)})" for h in hypotheses)
    return Goal(f"{HEAD}{names}{facts}(assert (not {written(claim)}))")


def turn(dice):
    t = F(dice.randint(1, 9), 10)
    return {"s": 2 * t / (1 + t * t), "c": (1 - t * t) / (1 + t * t), "d": F(dice.randint(1, 99))}


def polar(dice):
    m = turn(dice)
    return {**m, "y": m["d"] * m["s"], "x": m["d"] * m["c"]}


def chord(dice):
    m = turn(dice)
    return {"s": m["s"], "x": m["c"], "y": -m["c"]}


def quotient(dice):
    m = turn(dice)
    return {**m, "i": dice.randint(1, 9), "y": m["s"] / m["d"]}


UNIT = "(= (+ (L_Sq s) (L_Sq c)) 1.0)"
POLAR = f"{UNIT} (> d 0.0) (= y (* d s)) (= x (* d c))"
# A maker of models, the hypotheses, and last the claim.
TRUE = [(maker, expressions(text)) for maker, text in (
    (polar, f"{POLAR} (= (+ (L_Sq y) (L_Sq x)) (* 1.0 (L_Sq d)))"),
    (polar, f"{POLAR} (> (+ (* y s) (* x c)) 0.0)"),
    (polar, f"{POLAR} (<= (max y x) (+ d 0.0))"),
    (turn, f"{UNIT} (<= (* 2.0 (* s c)) 1.0)"),
    # The two roots of a square, which nlsat takes to be one.
    (chord, "(= (+ (L_Sq x) (L_Sq s)) 1.0) (= (+ (L_Sq y) (L_Sq s)) 1.0) (< y x) (< 0.0 s)"
            "(and (= (+ x y) 0.0) (> x 0.0))"),
    (quotient, "(> d 0.0) (> s 0.0) (> i 0) (= y (/ s d))"
               "(and (> (* y (to_real i)) 0.0) (= (- (* y d) s) 0.0))"))]
CHANGES = {"+": ["-"], "-": ["+"], "*": ["+"], ">": ["<"], "<=": [">"], "=": ["<"],
           "0.0": ["1.0", "(- 90.0)", "0.000000000000000000001"], "2.0": ["3.0"],
           "1.0": ["(- 1.0)", "1.000000000000000000001"]}


def changed(claim):
    text = written(claim)
    for m in re.finditer(r"[^\s()]+", text):
        for other in CHANGES.get(m[0], []):
            yield expressions(text[:m.start()] + other + text[m.end():])[0]


def random_term(dice, depth):
    if depth == 0 or dice.random() < 0.15:
        return dice.choice(("a", "b", "c", "2.0", "0.5", "0.0", ("to_real", ("*", "i", "j"))))
    op = dice.choice(("+", "-", "*", "*", "/", "L_Sq", "max", "ite"))
    args = [random_term(dice, depth - 1) for _ in range(1 if op == "L_Sq" else 2)]
    return (op, ("<", "a", args[0]), *args) if op == "ite" else (op, *args)


def is_linear(expression):
    if isinstance(expression, str) or not expression:
        return True
    varying = [e for e in expression[1:] if re.search("[a-z#]", written(e))]
    allowed = {"*": len(varying) < 2, "/": not varying}.get(expression[0], True)
    return allowed and all(map(is_linear, expression))


class Goals(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.goals = [goal_of(maker(random.Random(0)), text[:-1], text[-1]) for maker, text in TRUE]
        cls.certificates = [Search(goal, 120).certificate() for goal in cls.goals]

    def test_a_true_goal_is_proved_with_its_certificate_only(self):
        for goal, certificate in zip(self.goals, self.certificates):
            self.assertTrue(proves(goal, certificate, 60))
            for form in FORMS:
                self.assertFalse(proves(goal, {"form": form, "lemmas": []}, 5))

    def test_a_false_goal_is_proved_by_no_stored_or_new_certificate(self):
        dice, count = random.Random(1), 0
        for (maker, (*hypotheses, claim)), certificate in zip(TRUE, self.certificates):
            models = [maker(dice) for _ in range(20)]
            self.assertTrue(all(value(h, m) for h in (*hypotheses, claim) for m in models))
            for wrong in changed(claim):
                if not all(value(wrong, model) for model in models):
                    count += 1
                    goal = goal_of(models[0], hypotheses, wrong)
                    names = {t.name for t in goal.terms}
                    fitting = [one for one in certificate["lemmas"] if names >= set(one["of"])]
                    self.assertFalse(proves(goal, {**certificate, "lemmas": fitting}, 5), wrong)
                    self.assertIsNone(Search(goal, 3).certificate(), wrong)
        self.assertGreater(count, 25)

    def test_a_cut_is_not_taken_on_trust(self):
        goal = goal_of({"a": 0}, expressions("(> a 0.0)"), expressions("(> a 1.0)")[0])
        for cut in (t.name for t in goal.terms if t.sort == "Bool" and not t.free):
            self.assertFalse(proves(goal, {**NO_CERTIFICATE, "cuts": [cut]}, 5))

    def test_what_holds_at_a_point_is_not_refuted_and_z3_gets_it_as_linear(self):
        dice = random.Random(2)
        for _ in range(40):
            model = {name: dice.randint(-2, 2) for name in "abcij"}
            atoms = [(dice.choice(("<", "<=", "=")), random_term(dice, 3), random_term(dice, 2))
                     for _ in range(10)]
            facts = [atom if value(atom, model) else ("not", atom) for atom in atoms]
            facts += [("=", n, written(("-", "0", str(-v)) if v < 0 else str(v)))
                      for n, v in model.items() if dice.random() < 0.7]
            goal, certificate = goal_of(model, facts, "false"), {"form": "whole", "lemmas": []}
            self.assertFalse(proves(goal, certificate, 5), facts)
            self.assertTrue(is_linear(("", *expressions(questions(goal, certificate)[0]))), facts)

    def test_a_quantifier_is_not_mistaken(self):
        """Each holds for some function f."""
        for text in ("(assert (not (forall ((v Real)) (> (f v) 0.0)))) (assert (> (f 1.0) 0.0))",
                     "(assert (exists ((v Real)) (> (f v) 0.0)))"
                     "(assert (exists ((v Real)) (< (f v) 0.0)))",
                     "(assert (forall ((v Real)) (let ((w v)) (exists ((v Real))"
                     "(> (f v) (f w)))))) (assert (> (f 1.0) 0.0))",
                     "(assert (forall ((v Real)) (= (f v) (/ v v)))) (assert (= (f 0.0) 5.0))"):
            self.assertIsNone(Search(Goal(f"(declare-fun f (Real) Real){text}"), 2).certificate())

    def test_what_the_reader_does_not_know_is_an_error(self):
        for text in ("(assert (= (^ 2.0 2.0) 5.0))", "(assert (= (mod 1 2) 0))", "(assert false",
                     "(define-fun f () Bool false)", "(set-option :smt.arith.nl true)",
                     "(declare-fun |real times| () Bool)"):
            self.assertRaises(ValueError, Goal, f"{text}(assert true)")
