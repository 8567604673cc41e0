from collections import deque

# 1. queue demo
q = deque()
q.append(4)
q.append(6)
print(q.popleft())  # 4

# 2. infix to prefix
# a + b * c / d   ==>  + a * b / c d
# (a - b) ^ c     ==>  ^ - a b c

# 3. evaluate
# 6 2 3 + * 4 -   ==>  26
# 18 3 / 2 5 * +  ==>

# 4. prefix to postfix
# * + p q - r s   ==>  p q + r s - *
