"""Expands and simplifies the squares of examples/satwap-sos.bell with SymPy, and prints the processor seconds that took.

Usage: python3 satwap_sos.py D
"""
import sys
import time

import sympy as sp

beta = sp.Symbol("beta", real=True)
A1, A2, B1, B2 = sp.symbols("A1 A2 B1 B2", commutative=False)
cos, i_sin = sp.cos(beta), sp.I * sp.sin(beta)


def phases(k, d):
    return sp.exp(sp.I * beta * (1 - sp.Rational(2 * k, d))), sp.exp(sp.I * sp.pi * sp.Rational(k, d))


def squares(d):
    for k in range(1, d):
        phase, h = phases(k, d)
        yield [(1, A1, k), (-phase * cos, B1, k), (phase * i_sin / h, B2, k)]
        yield [(1, A2, k), (phase * i_sin * h, B1, k), (-phase * cos, B2, k)]


def normal_form(factors, d):
    """Puts Alice first, and takes powers modulo d."""
    powers = sorted((f.as_base_exp() for f in factors), key=lambda p: p[0] in (B1, B2))
    return sp.Mul(*(base ** (exponent % d) for base, exponent in powers))


def expanded(d):
    """S as a dictionary from words to simplified coefficients."""
    total = sp.Add(*(
        sp.Add(*(sp.conjugate(c) * x ** (d - k) for c, x, k in square)) * sp.Add(*(c * x**k for c, x, k in square))
        for square in squares(d)))
    words = {}
    for term in sp.Add.make_args(sp.expand(total)):
        coefficient, factors = term.args_cnc()
        words.setdefault(normal_form(factors, d), []).append(sp.Mul(*coefficient))
    simplified = {word: sp.simplify(sp.Add(*terms)) for word, terms in words.items()}
    return {word: c for word, c in simplified.items() if c != 0}


def check(s, d):
    """Holds the result against the paper's Bell operator, at one angle."""
    expected = {sp.S.One: sp.Integer(4 * (d - 1))}
    for k in range(1, d):
        phase, h = phases(k, d)
        for a, b, c in ((A1, B1, cos), (A1, B2, i_sin * h), (A2, B1, i_sin / h), (A2, B2, cos)):
            expected[a**k * b ** (d - k)] = -2 * c / phase
    for word in s.keys() | expected.keys():
        if abs(complex(s.get(word, sp.S.Zero).subs(beta, 0.3)) - complex(expected.get(word, sp.S.Zero).subs(beta, 0.3))) > 1e-9:
            sys.exit(f"the coefficient of {word} is wrong")


if __name__ == "__main__":
    dimension = int(sys.argv[1])
    expanded(2)  # SymPy imports much of itself on first use.
    start = time.process_time()
    result = expanded(dimension)
    seconds = time.process_time() - start
    check(result, dimension)
    print(seconds, sp.__version__)
