/** @file
 * A false lemma. It has a file of its own, because every goal of a file may use its lemmas. */

// The step of the induction holds, and its base does not.
/*@ logic integer tally(integer n) = n <= 0 ? 0 : tally(n - 1) + 1;
    lemma no_base_by_induction: \forall integer n; n >= 0 ==> tally(n) > n; */
