# Fill in your answers below.
a1 = "2 3 +"
a2 = "5 6 + 7 -"
a3 = "4 5 + 6 *"
a4 = ""

b1 = 11
b2 = 25  # 5 * (3 + 2)
b3 = None
b4 = -7

c1 = "1 / 2"
