// A round pipe that turns through a right angle.
SetFactory("OpenCASCADE");
Torus(1) = {0, 0, 0, 1.5, 0.5, Pi / 2};
e = 1e-4;
inlet() = Surface In BoundingBox{0.5, -e, -1, 2.5, e, 1};
outlet() = Surface In BoundingBox{-e, 0.5, -1, e, 2.5, 1};
wall() = Surface{:};
wall() -= {inlet(), outlet()};
Physical Surface("inlet", 1) = inlet();
Physical Surface("outlet", 2) = outlet();
Physical Surface("wall", 3) = wall();
Physical Volume("fluid", 4) = {1};
Mesh.MeshSizeMax = 0.3;
Mesh.ElementOrder = 2; // Curved cells: the pipe stays round on every level.
