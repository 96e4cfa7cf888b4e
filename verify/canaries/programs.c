/** @file
 * Wrong programs that Frama-C would accept if it were set up with less care. `make verify`
 * fails unless the gate rejects each. */

typedef struct {
  int item[4];
} Quad;

Quad stale_array(Quad *quad);
double quotient(double a, double b);
void endless(int n);

/** Provable from the axioms that gate/mend.py takes out. */
/*@ requires \valid(quad) && quad->item[1] == 0;
    assigns quad->item[1];
    ensures \result.item[1] == 0; */
Quad stale_array(Quad *quad) {
  quad->item[1] = 1;
  return *quad;
}

/** The reals of WP have no objection to a zero divisor. */
/*@ requires b >= 0;
    assigns \nothing; */
double quotient(double a, double b) {
  return a / b;
}

/** No contract says that its function ends, but each must. */
/*@ assigns \nothing; */
void endless(int n) {
  //@ loop assigns n;
  while (n > 0)
    n = n / 2 + 1;
}
