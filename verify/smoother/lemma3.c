/** @file
 * The scalar core of the paper's Lemma 3, the smoothing property. If \f$\tau x^2 \le 2 -
 * \varepsilon\f$, then
 * \f[ x^2(1 - \tau x^2)^{2\nu} \le \frac{1}{\tau\varepsilon\nu}. \f]
 * With \f$t = \tau x^2\f$ and \f$u = t(2 - t)\f$, the power is \f$(1 - u)^\nu\f$, and Bernoulli's
 * inequality gives \f$(1 - u)^\nu(1 + \nu u) \le 1\f$. Then use \f$u \ge t\varepsilon\f$.
 *
 * Each function is a step of the proof. Its doubles are real numbers, and it is never run. */
// provers: z3,patterns

//@ logic real power(real q, integer n) = n <= 0 ? 1 : q * power(q, n - 1);

/*@ requires 0 <= u <= 1 && p >= 0 && n >= 0 && p * (1 + n * u) <= 1;
    assigns \nothing;
    ensures \result == (1 - u) * p && \result >= 0 && \result * (1 + (n + 1) * u) <= 1; */
static double bernoulli_step(double u, double p, double n) {
  //@ assert p * ((n + 1) * (u * u)) >= 0;
  return (1 - u) * p;
}

/*@ requires 0 <= u <= 1 && 1 - u == q * q && nu >= 0;
    assigns \nothing;
    ensures \result == power(q, 2 * nu) && \result >= 0 && \result * (1 + nu * u) <= 1; */
static double bernoulli(double q, double u, int nu) {
  double p = 1;
  /*@ loop invariant 0 <= n <= nu && p >= 0;
      loop invariant p == power(q, 2 * n);
      loop invariant p * (1 + n * u) <= 1;
      loop assigns n, p;
      loop variant nu - n; */
  for (int n = 0; n < nu; n++) {
    //@ assert power(q, 2 * n + 1) == q * p;
    //@ assert power(q, 2 * n + 2) == q * (q * p);
    p = bernoulli_step(u, p, n);
  }
  return p;
}

/*@ requires epsilon > 0 && 0 <= t <= 2 - epsilon;
    assigns \nothing;
    ensures 1 - \result == (1 - t) * (1 - t) && 0 <= t * epsilon <= \result <= 1; */
static double reduction(double t, double epsilon) {
  return t * (2 - t);
}

/*@ requires signs: tau > 0 && epsilon > 0 && nu > 0 && p >= 0;
    requires bounds: tau * square * epsilon <= u && p * (1 + nu * u) <= 1;
    assigns \nothing;
    ensures square * p <= 1 / (tau * epsilon * nu); */
static void conclude(double tau, double epsilon, double nu, double square, double u, double p) {
  //@ assert (p * nu) * (tau * square * epsilon) <= (p * nu) * u;
  //@ assert (square * p) * (tau * epsilon * nu) <= 1;
  //@ assert tau * epsilon * nu > 0;
}

/*@ requires tau > 0 && epsilon > 0 && nu >= 1 && tau * x * x <= 2 - epsilon;
    assigns \nothing;
    ensures math: x * x * power(1 - tau * x * x, 2 * nu) <= 1 / (tau * epsilon * nu); */
void smoothing_property(double tau, double epsilon, double x, int nu) {
  const double t = tau * x * x;
  const double u = reduction(t, epsilon);
  conclude(tau, epsilon, nu, x * x, u, bernoulli(1 - t, u, nu));
}
