"""The simplest possible grader: compare each line with the key, ignoring spaces."""

import os
import sys

with open(sys.argv[1]) as file:
    key = dict(line.strip().replace(" ", "").split("\t") for line in file)
for name in sorted(os.listdir(sys.argv[2])):
    with open(os.path.join(sys.argv[2], name)) as file:
        pairs = (line.strip().replace(" ", "").partition(".") for line in file)
        print(f"{name},{sum(key.get(label) == answer for label, _, answer in pairs)}")
