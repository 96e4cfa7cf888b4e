/** @file
 * The user's functions: targets, sources, boundary data and bounds. */
#ifndef KKT_FIELD_H
#define KKT_FIELD_H

#include "mesh/mesh.h"

/** Fields are sampled at up to so many points at a time. */
enum { BATCH = 2048 };

/** Evaluates a field at many points, into zeroed values. To end the solve, it sets the error and
 * returns false. */
typedef bool FieldBatch(void *context, Size count, const Position *point, Position *value,
                        Error *error);

/** A vector field given by one of two functions. With neither, it is zero. */
typedef struct {
  stokesmg_field *evaluate;
  void *context;
  const char *label;         /**< What an error calls it, such as "the target". */
  bool thread_safe;          /**< Whether several threads may call `evaluate` at once. */
  FieldBatch *evaluate_many; /**< Takes the place of `evaluate`; one thread calls it. */
} Field;

/** Whether a field has no function. */
/*@ requires \valid_read(field);
    assigns \nothing;
    ensures math: \result <==> field->evaluate == \null && field->evaluate_many == \null; */
bool field_is_zero(const Field *field);

/** A field's values at `count` points. Fails if its function does. They need not be finite. */
/*@ requires objects: \valid(error) && \valid_read(field);
    requires buffers: \valid_read(point + (0 .. count - 1)) && \valid(value + (0 .. count - 1));
    assigns *error, value[0 .. count - 1]; */
bool field_evaluate(Error *error, const Field *field, Size count, const Position *point,
                    Position *value);

/** The same, but a value that is not finite is refused. */
/*@ requires objects: \valid(error) && \valid_read(field) && 2 <= dim <= 3 && 0 <= count;
    requires buffers: \valid_read(point + (0 .. count - 1)) && \valid(value + (0 .. count - 1));
    assigns *error, value[0 .. count - 1]; */
bool field_sample(Error *error, const Field *field, int dim, Size count, const Position *point,
                  Position *value);

/** Refuses a field: "the target", then the complaint, then the place. */
/*@ requires \valid(error) && \valid_read(field);
    assigns *error;
    ensures !\result; */
bool field_refuse(Error *error, const Field *field, const char *complaint, int dim, Position at);

#endif
