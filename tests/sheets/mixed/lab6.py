"""Lab 6

Question 2
    a) a b * c +
    b) a b + c d / -
    c) a b c d ^ * -
"""

# Question 3
# a) (w + x) * y
# c) w - x * y + z

# Question 4
def apply(op, a, b):
    if op == "+":
        return a + b
    return a * b
