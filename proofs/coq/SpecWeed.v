(** * What is claimed of Weed and Strawderman's percent defective *)

From Coq Require Import NArith QArith Reals.
Local Open Scope Q_scope.

(** ** The estimate from N samples *)

(** F(x) is the integral from 0 to x of (t (1 - t))^(N/2 - 2). It is given by its derivative, since for N = 3 the
    integrand has no bound at 0 and 1. *)
Definition is_beta_integral (samples : N) (F : R -> R) : Prop :=
  (F 0 = 0 /\ (forall t, 0 <= t <= 1 -> continuity_pt F t) /\
   forall t, 0 < t < 1 -> derivable_pt_lim F t (Rpower (t * (1 - t)) (INR (N.to_nat samples) / 2 - 2)))%R.

(** There is such an F, and the statement holds of each. *)
Definition with_the_beta_integral (samples : N) (statement : (R -> R) -> Prop) : Prop :=
  (exists F, is_beta_integral samples F) /\ forall F, is_beta_integral samples F -> statement F.

(** 100 F(x)/F(1), where x = 1/2 - Q sqrt(N) / (2 (N - 1)) is kept within 0 and 1. *)
Definition percent_defective (F : R -> R) (samples : N) (q : Q) : R :=
  let n := INR (N.to_nat samples) in
  (100 * F (Rmax 0 (Rmin 1 (1 / 2 - Q2R q * sqrt n / (2 * (n - 1))))) / F 1)%R.
