# Worksheet, question 3: write the postfix as a string

# a) A - B + C
answer_a = "A B - C +"

# b) (A+B)^C
answer_b = "A B C ^ +"

# c) A * (B + C) / D
answer_c = "A B C + * D /"

# d) X / Y - Z * W
answer_d = ""
