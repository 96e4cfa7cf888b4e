// A channel that is 100 widths long.
Point(1) = {0, 0, 0, 0.7}; Point(2) = {100, 0, 0, 0.7};
Point(3) = {100, 1, 0, 0.7}; Point(4) = {0, 1, 0, 0.7};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("inlet") = {4}; Physical Curve("outlet") = {2}; Physical Curve("walls") = {1, 3};
Physical Surface("fluid") = {1};
