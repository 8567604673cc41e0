"""Homework 4, written part.

A1: 2 3 +
A2: 5 6 + 7 -
A4: 4 5 * 6 +

B1: 11
B3: 13

C3: 7 * 8 + 6
"""

def evaluate(tokens):
    stack = []
    for t in tokens:
        if t == "+":
            stack.append(stack.pop() + stack.pop())
        else:
            stack.append(int(t))
    return stack[0]
