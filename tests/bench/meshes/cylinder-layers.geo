// A channel with a cylinder, with thin layers of cells on the cylinder and the walls.
Point(1) = {0, 0, 0, 0.03}; Point(2) = {2.2, 0, 0, 0.03};
Point(3) = {2.2, 0.41, 0, 0.03}; Point(4) = {0, 0.41, 0, 0.03};
Point(5) = {0.2, 0.2, 0, 0.01}; Point(6) = {0.25, 0.2, 0, 0.01}; Point(7) = {0.15, 0.2, 0, 0.01};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 6};
Curve Loop(1) = {1:4}; Curve Loop(2) = {5, 6}; Plane Surface(1) = {1, 2};
Field[1] = BoundaryLayer;
Field[1].CurvesList = {1, 3, 5, 6}; Field[1].PointsList = {1:4};
Field[1].Size = 2e-4; Field[1].Ratio = 1.4; Field[1].Thickness = 0.02; Field[1].Quads = 0;
BoundaryLayer Field = 1;
Physical Curve("inlet") = {4}; Physical Curve("outlet") = {2}; Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {5, 6}; Physical Surface("fluid") = {1};
