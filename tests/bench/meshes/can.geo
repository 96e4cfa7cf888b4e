// A closed cylinder, whose surface comes from an STL file as long needles.
Merge "can.stl";
Surface Loop(1) = {1}; Volume(1) = {1}; Physical Volume("fluid") = {1};
