"""All that the proofs assume of trigonometry, since Gappa knows none. Angles are degrees."""

from fractions import Fraction

from gappa import Fact
from proof import Proof, within
from reals import Term, Unproved, apply, nearest, number
from vectors import Vector

ABOVE_RADIAN = Fraction("57.2958")
COMPASS = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)]


def heading(p: Proof, angle: Term) -> Vector:
    """The sine and the cosine are at most 1 in size."""
    unit = unit_vector(angle)
    for fact in unit.within(Fraction(1)):
        p.admit(fact)
    return unit


def unit_vector(angle: Term) -> Vector:
    return Vector(apply("sin", angle), apply("cos", angle))


def rotated(v: Vector, right_angles: int) -> Vector:
    for _ in range(right_angles % 4):
        v = Vector(v.x, -v.y)
    return v


def reduce(p: Proof, angle: Term, rest: Term, quadrant: int, turns: Term, via: Term) -> None:
    """A right angle more takes (sin, cos) to (cos, -sin), and so four of them change nothing.
    The angle must be the rest, the right angles and the turns; `via` is what it has more."""
    p.integer(turns)
    more = angle - (rest + 90 * quadrant + 360 * turns)
    p.bound(more, via)
    p.show([Fact(more, 0, 0)])
    turned = rotated(unit_vector(rest), quadrant)
    for whole, part in zip(unit_vector(angle).both(), turned.both()):
        p.admit_equal(whole, part)


def arc_tangent(p: Proof, t: Term) -> Term:
    """Its slope is at most a radian, and it is 0 at 0."""
    p.admit(within(apply("atan", t), ABOVE_RADIAN * p.bound(t).size))
    return apply("atan", t)


def arc_tangents(p: Proof, a: Term, sign: int, b: Term) -> Term:
    """atan a - sign atan b. Its slope is at most a radian, and it is odd."""
    assert sign in (-1, 1)
    difference = apply("atan", a) - sign * apply("atan", b)
    p.admit(within(difference, ABOVE_RADIAN * p.bound(a - sign * b).size))
    return difference


def bearing(v: Vector) -> Term:
    """In (-180, 180]."""
    return apply("bearing", v.y, v.x)


def compass(p: Proof, eighths: int) -> Vector:
    """The axes and their diagonals are 45 degrees apart."""
    assert -4 < eighths <= 4
    v = Vector(*map(number, COMPASS[eighths]))
    p.admit_equal(bearing(v), number(45 * eighths))
    return v


def turn(p: Proof, start: Vector, end: Vector) -> tuple[Term, Term]:
    """Bearings less than a right angle apart differ by the arc tangent of the cross product over
    the dot product, and whole turns. Returns that tangent, and the number of turns."""
    if p.bound(start.dot(end)).low <= 0:
        raise Unproved(f"{start.dot(end)} may not be positive")
    tangent = start.cross(end) / start.dot(end)
    turns = nearest(apply("turns", *start.both(), *end.both()))
    p.admit_equal(bearing(end), bearing(start) + apply("atan", tangent) + 360 * turns)
    return tangent, turns
