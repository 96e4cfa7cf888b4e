// The source of corner_*.msh, saved by Gmsh 4.8.4 with the options that their names tell.
Point(1) = {0, 0, 0, 2};
Point(2) = {1, 0, 0, 2};
Point(3) = {0, 1, 0, 2};
Point(4) = {0, 0, 1, 2};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 1};
Line(4) = {1, 4};
Line(5) = {2, 4};
Line(6) = {3, 4};
Curve Loop(1) = {1, 2, 3};
Curve Loop(2) = {1, 5, -4};
Curve Loop(3) = {2, 6, -5};
Curve Loop(4) = {3, 4, -6};
For side In {1:4}
  Plane Surface(side) = {side};
EndFor
Surface Loop(1) = {1:4};
Volume(1) = {1};
Physical Surface("floor", 1) = {1};
Physical Volume("fluid", 1) = {1};
