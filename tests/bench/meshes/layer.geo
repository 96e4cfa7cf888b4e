// A channel with boundary layers on its walls. The flattest cells have an aspect ratio of 250.
Point(1) = {0, 0, 0, 0.25}; Point(2) = {2, 0, 0, 0.25};
Point(3) = {2, 1, 0, 0.25}; Point(4) = {0, 1, 0, 0.25};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("inlet") = {4}; Physical Curve("outlet") = {2}; Physical Curve("walls") = {1, 3};
Physical Surface("fluid") = {1};
Field[1] = BoundaryLayer;
Field[1].CurvesList = {1, 3}; Field[1].PointsList = {1:4};
Field[1].Size = 0.001; Field[1].Ratio = 1.5; Field[1].Thickness = 0.1;
BoundaryLayer Field = 1;
