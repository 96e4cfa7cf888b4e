// The source of square_*.msh, saved by Gmsh 4.8.4 with the options that their names tell.
Point(1) = {0, 0, 0, 1};
Point(2) = {1, 0, 0, 1};
Point(3) = {1, 1, 0, 1};
Point(4) = {0, 1, 0, 1};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
// Groups that overlap, one with a reversed curve; tags used in two dimensions; cells in two groups.
Physical Curve("lower wall", 1) = {1, -2};
Physical Curve("entrée", 2) = {2, 3, 4};
Physical Surface("fluid", 1) = {1};
Physical Surface("all", 7) = {1};
