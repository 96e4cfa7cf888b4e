// A tube that branches twice, and ends in four thinner ones. Choose the size with gmsh -3 -clmax H.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 3, 0, 0, 0.5};
Sphere(2) = {3, 0, 0, 0.55};
For side In {-1:1:2}
  Cylinder(newv) = {3, 0, 0, 3, 2 * side, 0, 0.35};
  Sphere(newv) = {6, 2 * side, 0, 0.4};
  For height In {-1:1:2}
    Cylinder(newv) = {6, 2 * side, 0, 4, 0, 2 * height, 0.25};
  EndFor
EndFor
parts() = Volume{:};
tree() = BooleanUnion{Volume{1}; Delete;}{Volume{parts({1:#parts() - 1})}; Delete;};
Box(100) = {9, -5, -5, 5, 10, 10};
fluid() = BooleanDifference{Volume{tree()}; Delete;}{Volume{100}; Delete;};
e = 1e-3;
Physical Surface("inlet") = Surface In BoundingBox{-e, -5, -5, e, 5, 5};
Physical Surface("outlet") = Surface In BoundingBox{9 - e, -5, -5, 9 + e, 5, 5};
Physical Volume("fluid") = {fluid()};
