// A duct of tetrahedra in twelve layers, which grow from a thickness of 0.002 at the floor.
// Choose their width with gmsh -3 -clmax H.
Point(1) = {0, 0, 0, 1}; Point(2) = {2, 0, 0, 1}; Point(3) = {2, 1, 0, 1}; Point(4) = {0, 1, 0, 1};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
For k In {0:11}
  cells[k] = 1;
  heights[k] = (1.5^(k + 1) - 1) / (1.5^12 - 1);
EndFor
duct[] = Extrude{0, 0, 0.5}{Surface{1}; Layers{cells[], heights[]};};
Physical Surface("inlet") = {duct[5]}; Physical Surface("outlet") = {duct[3]};
Physical Volume("fluid") = {duct[1]};
