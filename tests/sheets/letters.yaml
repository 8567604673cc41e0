name: Odwin Pellagrove
part_a:
  1: ABC*+D-
  2: AB-C-D^
  3:
part_b:
  1: 3
  3: 49/2
part_c:
  3: 8
