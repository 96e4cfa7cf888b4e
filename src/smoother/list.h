/** @file
 * The smoothers, one a line. `SMOOTHER(name)` stands for the variable `name_smoother`. */
#ifdef SMOOTHER
SMOOTHER(normal)
SMOOTHER(projection)
SMOOTHER(lsgs)
SMOOTHER(vanka)
SMOOTHER(braess_sarazin)
SMOOTHER(uzawa)
#endif
