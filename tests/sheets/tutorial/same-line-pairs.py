# Q2/Q3
# A*B+C/D        postfix: AB*CD/+
# (A-B)*(C+D)    postfix: AB-CD+*     prefix: *-BA+DC

# Q4  A=8 B=2 C=3 D=4
# AB/C+     result: 3.25
# ABC+-D*   result: 12

# Q5
class Queue:
    def __init__(self):
        self.items = []

    def last(self):
        return self.items[len(self.items) - 1]
