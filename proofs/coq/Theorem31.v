(** * Sylvester's Theorem 3.1 is false, and what is true in its place *)

From Coq Require Import NArith QArith Qminmax Qround Psatz.
From Lotproof Require Import Spec SpecSylvester Arithmetic Numbers Checker Soundness Series Tails Binomial Chebyshev.
Local Open Scope Q_scope.

(** ** The counterexample *)

Definition small_effort := {| with_integers := plain_integers; bits := Some 40%N; reach := 75 |}.

Lemma thirty_is_the_least : binomial_minimum 0.33 0.5 0.05 0.1 72 30.
Proof.
  apply (binomial_check_sound small_effort
           {| by_good_units := false; bound := (71, 30); steps := cons (72, 30) nil |}%N).
  now vm_compute.
Qed.

(** With c = 31, a sample of 74 or fewer misses beta, and one of 75 or more misses alpha. *)
Lemma thirty_one_is_infeasible : ~ feasible_number 0.33 0.5 0.05 0.1 31.
Proof.
  intros [n Feasible%binomial_feasible_iff]. revert Feasible.
  assert (Levels : 0 <= 0.33 <= 0.5) by lra. assert (Bad : 0.5 <= 1) by lra.
  apply (never_feasible (binomial_model 0.33 0.5 Levels Bad) (binomial_tail small_effort 0.33)
            (binomial_tail small_effort 0.5) 0.05 0.1) with (c := 31%N) (size := 75%N).
  - intros size number _. apply binomial_tail_sound. lra.
  - intros size number _. apply binomial_tail_sound. lra.
  - easy.
  - now vm_compute.
  - now vm_compute.
Qed.

Theorem theorem_3_1_is_false : ~ theorem_3_1.
Proof.
  intros Theorem31. apply thirty_one_is_infeasible.
  apply Theorem31 with (c := 30%nat); try (lra || lia).
  exists 72%nat. apply thirty_is_the_least.
Qed.

(** ** The true form

    Take the n at which c lies midway between the two means. Chebyshev's inequality then bounds both risks. *)

Lemma size_for c t : 0 < t <= 1 -> exists n, count c <= count n * t <= count (S c).
Proof.
  intros Middle. exists (Z.to_nat (Qceiling (count c / t))).
  pose proof (Qle_ceiling (count c / t)) as Above. pose proof (Qceiling_lt (count c / t)) as Near.
  assert (Quotient : count c / t * t == count c) by (field; lra). pose proof (count_nonneg c) as Sign.
  unfold Z.sub in Near. rewrite inject_Z_plus in Near. change (inject_Z (- (1))) with (- (1)) in Near.
  rewrite count_S. unfold count at 2 4. rewrite Z2Nat.id; [nra|]. rewrite Zle_Qle. change (inject_Z 0) with 0. nra.
Qed.

Theorem theorem_3_1_holds_from_the_horizon : theorem_3_1_from_a_horizon.
Proof.
  intros p1 p2 alpha beta Levels Fraction Alpha Beta c Far. unfold horizon in Far.
  pose proof (Q.le_min_l alpha beta) as ToAlpha. pose proof (Q.le_min_r alpha beta) as ToBeta.
  pose proof (Q.min_glb_lt alpha beta 0 Alpha Beta) as Risk. set (risk := Qmin alpha beta) in *.
  destruct (size_for c ((p1 + p2) * (1 # 2))) as [n Midway]; [lra|]. exists n.
  assert (Scale : 0 < (p2 - p1) * (p2 - p1) * risk) by (repeat apply Qmult_lt_0_compat; lra).
  assert (Large : 1 <= count n * ((p2 - p1) * (p2 - p1) * risk)).
  { apply (scale_le ((p2 - p1) * (p2 - p1) * risk)) in Far; [|lra].
    setoid_replace ((p1 + p2) / (2 * (p2 - p1) * (p2 - p1) * risk) * ((p2 - p1) * (p2 - p1) * risk))
      with ((p1 + p2) * (1 # 2)) in Far by (field; lra).
    apply (cancel_le ((p1 + p2) * (1 # 2))); nra. }
  assert (Size : 0 < count n) by nra.
  assert (Small : forall tail, tail * (count n * ((p2 - p1) * (p2 - p1))) <= 1 -> tail <= risk).
  { intros tail Bound. apply (cancel_le (count n * ((p2 - p1) * (p2 - p1)))); [|lra].
    repeat apply Qmult_lt_0_compat; lra. }
  split.
  - apply Qle_trans with (2 := ToAlpha), Small, upper_tail_bound; lra.
  - apply Qle_trans with (2 := ToBeta), Small, lower_tail_bound; lra.
Qed.
