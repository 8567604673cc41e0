"""Lab 6

Task A (by hand)
    a) 12 4 3 * +
    b) 15 6 - 3 / 8 +
    c) 20 5 - 2 * 7 -

Task B
    a) 9
    b) didn't get this one
    c) -1.5

Task C
    a) 14
    b) 10
"""

def apply(op, a, b):
    if op == "+":
        return a + b
    return a * b

LIMIT = 20
