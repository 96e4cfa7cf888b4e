/** @file
 * Frama-C's model of the reals lets a division by zero pass. So the gate reads every `a / b` as
 * `a / (nonzero_divisor(b), b)`, which makes a goal of it. */
#ifndef VERIFY_DIVISOR_H
#define VERIFY_DIVISOR_H

/*@ requires divisor < 0 || divisor > 0;
    assigns \nothing; */
void nonzero_divisor(double divisor);

#endif
