// A channel whose wall has one edge 3,000 times shorter than the others.
h = 0.3;
Point(1) = {0, 0, 0, h}; Point(2) = {2, 0, 0, h}; Point(3) = {2, 1, 0, h}; Point(4) = {0, 1, 0, h};
Point(5) = {1, 0, 0, h}; Point(6) = {1.0001, 0, 0, h};
Line(1) = {1, 5}; Line(5) = {5, 6}; Line(6) = {6, 2};
Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 5, 6, 2, 3, 4}; Plane Surface(1) = {1};
Physical Curve("inlet") = {4}; Physical Curve("outlet") = {2}; Physical Surface("fluid") = {1};
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMax = h;
