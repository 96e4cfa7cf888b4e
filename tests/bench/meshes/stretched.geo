// 32 triangles, all stretched alike. Choose by how much with gmsh -setnumber aspect A.
DefineConstant[aspect = 50];
Point(1) = {0, 0, 0}; Point(2) = {aspect, 0, 0}; Point(3) = {aspect, 1, 0}; Point(4) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("inlet") = {4}; Physical Curve("outlet") = {2}; Physical Curve("walls") = {1, 3};
Physical Surface("fluid") = {1};
Transfinite Curve{1:4} = 5; Transfinite Surface{1};
