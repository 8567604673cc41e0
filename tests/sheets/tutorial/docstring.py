"""
Tutorial 3

Q4.
a) A + B * C            ->  A B C + *
b) (A + B) / (C - D)    ->  A B + C D - /
c) A * B ^ C - D / E    ->  A B C ^ * D E / -

Q5.
TODO
"""

# Q6
def balanced(text):
    depth = 0
    for c in text:
        depth += (c == "(") - (c == ")")
        if depth < 0:
            return False
    return depth == 0
