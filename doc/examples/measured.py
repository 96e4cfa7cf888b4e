"""Prints a made-up measurement: four vortices, with noise of deviation 0.05 and a masked disc."""

import math
import random

chance = random.Random(1)
print("x,y,u,v")
for x, y in ((i / 20, j / 20) for j in range(21) for i in range(21)):
    u = chance.gauss(math.sin(2 * math.pi * x) * math.cos(2 * math.pi * y), 0.05)
    v = chance.gauss(-math.cos(2 * math.pi * x) * math.sin(2 * math.pi * y), 0.05)
    is_masked = math.hypot(x - 0.6, y - 0.4) < 0.13
    print(f"{x:g},{y:g},nan,nan" if is_masked else f"{x:g},{y:g},{u:.3f},{v:.3f}")
