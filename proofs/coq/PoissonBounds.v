(** * Intervals for the Poisson probabilities *)

From Coq Require Import NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers Arithmetic Checker Series Tails Poisson Enclosures Intervals.
Local Open Scope R_scope.

(** P(X < c). *)
Definition poisson_interval (work : effort) (mean : Q) (c : N) : interval (grid_of work) :=
  if Qle_bool 0 mean then of_bounds _ (Some (poisson_tail_of_mean work mean c)) else None.

Lemma poisson_below_inside work mean c :
  inside (grid_of work) (poisson_interval work mean c) (poisson_below mean (N.to_nat c)).
Proof.
  unfold poisson_interval. destruct (Qle_bool 0 mean) eqn:Mean; [|easy].
  now apply between_inside, poisson_tail_of_mean_sound, Qle_bool_iff.
Qed.

Lemma poisson_cdf_inside work mean c :
  inside (grid_of work) (poisson_interval work mean (N.succ c)) (poisson_cdf (N.to_nat c) (Q2R mean)).
Proof. rewrite poisson_cdf_is, <- N2Nat.inj_succ. apply poisson_below_inside. Qed.

Lemma poisson_pmf_inside work mean c :
  inside (grid_of work) (less _ (poisson_interval work mean (N.succ c)) (poisson_interval work mean c))
    (poisson_pmf (N.to_nat c) (Q2R mean)).
Proof. rewrite poisson_pmf_is, <- N2Nat.inj_succ. apply less_inside; apply poisson_below_inside. Qed.

(** ** The mean of a sample of n *)

Lemma sample_mean n p : INR n * Q2R p = Q2R (count n * p).
Proof. now rewrite Q2R_mult, Q2R_count. Qed.

Lemma poisson_sample_inside work p n c :
  inside (grid_of work) (poisson_interval work (whole n * p) (N.succ c))
    (poisson_cdf (N.to_nat c) (INR (N.to_nat n) * Q2R p)).
Proof. rewrite sample_mean, whole_count. apply poisson_cdf_inside. Qed.

Lemma poisson_sample_order c d n m worse better : (c <= d)%nat -> (m <= n)%nat -> (0 <= better <= worse)%Q ->
  poisson_cdf c (INR n * Q2R worse) <= poisson_cdf d (INR m * Q2R better).
Proof.
  intros Counts Sizes%count_le Levels. rewrite !sample_mean. apply poisson_order; [easy|].
  pose proof (count_nonneg m) as Sign. nra.
Qed.

#[export] Hint Resolve poisson_cdf_inside poisson_pmf_inside poisson_sample_inside : bounds.
