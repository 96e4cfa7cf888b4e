// A channel with 160 discs in staggered rows. Choose the size with gmsh -2 -clmax H.
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 3, 1};
For i In {0:19}
  For j In {0:7}
    Disk(2 + 8 * i + j) = {0.3 + 0.125 * i, 0.065 + 0.116 * (j + (i % 2) / 2), 0, 0.04};
  EndFor
EndFor
BooleanDifference(200) = {Surface{1}; Delete;}{Surface{2:161}; Delete;};
e = 1e-4;
Physical Curve("inlet") = Curve In BoundingBox{-e, -e, -e, e, 1 + e, e};
Physical Curve("outlet") = Curve In BoundingBox{3 - e, -e, -e, 3 + e, 1 + e, e};
Physical Surface("fluid") = {200};
