/** @file
 * The mesh "data": the box around the measurements, tiled with copies of the built-in mesh. */
#ifndef API_INPUT_DATA_BOX_H
#define API_INPUT_DATA_BOX_H

#include "text/measurements.h"

/** The box, with as many tiles along each axis as makes them nearly square. Its parts are those of
 * the built-in mesh, and its first and last vertices its extreme corners. Refuses measurements that span no area or volume. */
bool data_box_build(Pool *pool, const Measurements *data, Mesh *mesh);

/** The first level, from 2 on, whose nodes lie at least as close as the measurements do. */
int data_box_level(const Measurements *data);

#endif
