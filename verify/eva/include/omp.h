/** @file
 * OpenMP, for Eva. The parallel loops run on one thread; the clock may show anything. */
#ifndef VERIFY_EVA_OMP_H
#define VERIFY_EVA_OMP_H

//@ assigns \result \from \nothing;
double omp_get_wtime(void);

/*@ assigns \result \from \nothing;
    ensures \result >= 1; */
int omp_get_max_threads(void);

#endif
