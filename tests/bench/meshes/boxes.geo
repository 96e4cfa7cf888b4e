// 48 tetrahedra in eight boxes, all stretched alike. Choose by how much with gmsh -setnumber aspect A.
DefineConstant[aspect = 3];
Point(1) = {0, 0, 0};
Extrude{aspect, 0, 0}{Point{1}; Layers{2};}
Extrude{0, 1, 0}{Line{1}; Layers{2};}
Extrude{0, 0, 1}{Surface{5}; Layers{2};}
