(** * The Poisson model

    Its masses are rational weights times exp(-mean), so only this file needs the real numbers. *)

From Coq Require Import Bool NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec Arithmetic Numbers Argument Checker Soundness Series Tails Units Binomial.
Local Open Scope Q_scope.

Local Arguments Qeq_eqR {x y}.
Local Arguments Qle_Rle {x y}.
Local Arguments Un_cv_ext {un vn} _ {l}.
Local Arguments CV_plus {An Bn l1 l2}.
Local Arguments CV_minus {An Bn l1 l2}.

(** ** The weights, in the rationals *)

Definition poisson_weight (mean : Q) (k : nat) : Q := power mean k / factorial k.

Lemma poisson_weight_nonneg mean k : 0 <= mean -> 0 <= poisson_weight mean k.
Proof. intros Mean. pose proof (factorial_pos k) as Positive. unfold poisson_weight. nonneg. Qed.

Lemma poisson_weight_cross {low_mean high_mean} k j : 0 <= low_mean <= high_mean -> (k <= j)%nat ->
  poisson_weight high_mean k * poisson_weight low_mean j <= poisson_weight high_mean j * poisson_weight low_mean k.
Proof.
  intros Means Order. pose proof (power_cross low_mean high_mean k j Means Order) as Powers.
  pose proof (factorial_pos k) as Lower. pose proof (factorial_pos j) as Higher.
  apply (scale_le (/ factorial k * / factorial j)) in Powers; [unfold poisson_weight, Qdiv; lra | nonneg].
Qed.

(** Thinning: keep each defect with the chance r. Those that are kept and those that are not are both Poisson. *)
Lemma thinned_weight r mean j more :
  sum (fun k => binomial_mass r k j * poisson_weight mean k) (j + more) ==
  poisson_weight (r * mean) j * sum (poisson_weight ((1 - r) * mean)) more.
Proof.
  induction more as [|more IH].
  - rewrite Nat.add_0_r, (sum_ext _ (fun _ => 0)), (sum_ends _ 0) by
      (easy || lia || (intros k Below; rewrite binomial_above by easy; ring)).
    cbn [sum]. ring.
  - rewrite Nat.add_succ_r. cbn [sum]. rewrite IH. unfold binomial_mass, binomial_pmf, poisson_weight.
    rewrite choose_within by lia. replace (j + more - j)%nat with more by lia.
    rewrite power_add, !power_mul. fractions.
Qed.

(** The weight of the first counts, each taken with the chance that fewer than c of its defects are kept. *)
Definition thinned_sum r mean c := sum (fun k => sum (binomial_mass r k) c * poisson_weight mean k).

Lemma thinned_sum_S r mean c length :
  thinned_sum r mean (S c) length ==
  thinned_sum r mean c length + sum (fun k => binomial_mass r k c * poisson_weight mean k) length.
Proof. unfold thinned_sum. induction length as [|k IH]; cbn [sum] in *; [|rewrite IH]; ring. Qed.

Lemma thinned_sum_0 r mean length : thinned_sum r mean 0 length == 0.
Proof. unfold thinned_sum. rewrite (sum_ends _ 0); [easy | lia | intros k _; cbn [sum]; ring]. Qed.

Lemma thinned_sum_large r mean c length : 0 <= r <= 1 -> 0 <= mean -> (c <= length)%nat ->
  sum (poisson_weight mean) c <= thinned_sum r mean c length.
Proof.
  intros Chance Mean. unfold thinned_sum. induction 1 as [|k _ IH].
  - apply Qle_lteq. right. apply sum_ext. intros k Below. rewrite binomial_sums_to_one by easy. ring.
  - cbn [sum]. pose proof (poisson_weight_nonneg mean k Mean) as Weight.
    pose proof (sum_nonneg _ c (pmf_nonneg (binomial_units r Chance) k)) as Kept. nra.
Qed.

Lemma kept_chance r k c : 0 <= r <= 1 ->
  0 <= sum (binomial_mass r (S k)) c /\ sum (binomial_mass r (S k)) c <= sum (binomial_mass r k) c <= 1.
Proof.
  intros Chance. pose proof (binomial_units r Chance) as Units. repeat split.
  - apply sum_nonneg, Units.
  - now apply (falls_by_one (units_monotone Units)).
  - rewrite <- (binomial_sums_to_one r k (c + S k)), sum_split by (easy || lia).
    pose proof (sum_nonneg (fun j => binomial_mass r k (c + j)) (S k) (fun j => pmf_nonneg Units k _)) as Rest. lra.
Qed.

Definition poisson_tail_of_mean (given : effort) (mean : Q) (c : N) : enclosure :=
  tail (fun _ => numerator mean) (fun k => N.succ k * denominator mean)%N (numerator mean / denominator mean)
    (fun _ => 1%N) given c.

Definition poisson_tail (given : effort) (p : Q) (n c : N) : enclosure := poisson_tail_of_mean given (whole n * p) c.

Lemma poisson_falls_ever_faster mean : 0 <= mean ->
  falls_ever_faster (poisson_weight mean) (fun _ => numerator mean) (fun k => N.succ k * denominator mean)%N.
Proof.
  intros Mean. split; auto using poisson_weight_nonneg, N.le_refl.
  - intros k. rewrite whole_mul, numerator_is, (whole_count (N.succ k)), N2Nat.inj_succ by easy.
    unfold poisson_weight. cbn [power factorial]. fractions.
  - intros i j Order. apply N.mul_le_mono_r. lia.
Qed.

Lemma poisson_sum_ext {one other} c : one == other -> sum (poisson_weight one) c == sum (poisson_weight other) c.
Proof. intros Same. apply sum_ext. intros k _. unfold poisson_weight. now rewrite Same. Qed.

(** ** The probabilities, in the reals *)

Local Open Scope R_scope.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. apply RMicromega.Q2R_0. Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. apply RMicromega.Q2R_1. Qed.

Definition reals : numbers.
Proof.
  apply (Build_numbers R Q2R eq Rle Rplus Rmult Rminus Ropp eq_equivalence);
    rewrite ?Q2R_zero, ?Q2R_one; try (intros *; nra).
  - exact RTheory.
  - apply Eq_ext.
  - split; [apply Rle_Qle | apply Qle_Rle].
  - intros t x y. now rewrite Q2R_plus, Q2R_mult, Q2R_minus.
Defined.

(** P(X < c). *)
Definition poisson_below (mean : Q) (c : nat) : R := exp (- Q2R mean) * Q2R (sum (poisson_weight mean) c).

Lemma Q2R_count n : Q2R (count n) = INR n.
Proof. unfold count, Q2R. cbn. rewrite INR_IZR_INZ. field. Qed.

Lemma Q2R_weight mean k : Q2R (poisson_weight mean k) = Q2R mean ^ k / INR (fact k).
Proof.
  unfold poisson_weight. rewrite Q2R_div by apply factorial_nonzero. f_equal.
  - induction k as [|k IH]; cbn [power pow]; [apply Q2R_one | now rewrite Q2R_mult, IH].
  - induction k as [|k IH]; cbn [factorial]; [apply Q2R_one|].
    now rewrite fact_simpl, mult_INR, Q2R_mult, IH, Q2R_count.
Qed.

Lemma poisson_below_S mean c :
  poisson_below mean (S c) = poisson_below mean c + exp (- Q2R mean) * Q2R (poisson_weight mean c).
Proof. unfold poisson_below. cbn [sum]. rewrite Q2R_plus. ring. Qed.

Lemma poisson_below_0 mean : poisson_below mean 0 = 0.
Proof. unfold poisson_below. cbn [sum]. rewrite Q2R_zero. ring. Qed.

Lemma poisson_pmf_is mean c : poisson_pmf c (Q2R mean) = poisson_below mean (S c) - poisson_below mean c.
Proof. rewrite poisson_below_S, Q2R_weight. unfold poisson_pmf, Rdiv. ring. Qed.

Lemma poisson_cdf_is mean c : poisson_cdf c (Q2R mean) = poisson_below mean (S c).
Proof.
  unfold poisson_cdf. induction c as [|c IH]; cbn [sum_f_R0]; rewrite ?IH, poisson_pmf_is, ?poisson_below_0; ring.
Qed.

(** ** Limits *)

Lemma constant_limit x : Un_cv (fun _ => x) x.
Proof. intros epsilon Positive. exists O. intros k _. now rewrite R_dist_eq. Qed.

Lemma scaled_limit a {f x} : Un_cv f x -> Un_cv (fun k => a * f k) (a * x).
Proof. apply CV_mult, constant_limit. Qed.

Lemma limit_le {f g x y} from : (forall k, (from <= k)%nat -> f k <= g k) -> Un_cv f x -> Un_cv g y -> x <= y.
Proof.
  intros Order F G. refine (Rle_cv_lim _ (CV_shift' _ from _ F) (CV_shift' _ from _ G)).
  intros k. apply Order. lia.
Qed.

Lemma weights_limit mean : Un_cv (fun length => Q2R (sum (poisson_weight mean) length)) (exp (Q2R mean)).
Proof.
  apply (CV_shift _ 1). refine (Un_cv_ext _ (E1_cvg (Q2R mean))). intros k. rewrite Nat.add_1_r. unfold E1.
  induction k as [|k IH]; cbn [sum_f_R0 sum] in *; rewrite Q2R_plus, Q2R_weight, ?IH, ?Q2R_zero; unfold Rdiv; ring.
Qed.

Lemma thinned_sum_limit r mean c :
  Un_cv (fun length => Q2R (thinned_sum r mean c length))
    (Q2R (sum (poisson_weight (r * mean)) c) * exp (Q2R ((1 - r) * mean))).
Proof.
  induction c as [|c IH]; cbn [sum].
  - rewrite Q2R_zero, Rmult_0_l. refine (Un_cv_ext _ (constant_limit 0)).
    intros length. now rewrite (Qeq_eqR (thinned_sum_0 r mean length)), Q2R_zero.
  - rewrite Q2R_plus, Rmult_plus_distr_r. apply (CV_shift _ c).
    refine (Un_cv_ext _ (CV_plus (CV_shift' _ c _ IH) (scaled_limit _ (weights_limit _)))).
    intros more. rewrite <- Q2R_mult, <- Q2R_plus. apply Qeq_eqR.
    now rewrite thinned_sum_S, <- thinned_weight, (Nat.add_comm c).
Qed.

(** A smaller sample is a thinned larger one. *)
Definition thinning (n : nat) : Q := count n / count (S n).

Lemma thinning_range n : (0 <= thinning n <= 1)%Q.
Proof.
  pose proof (put_back_chance_range n n) as Range. unfold put_back_chance in Range.
  now rewrite Nat.min_l in Range by lia.
Qed.

Lemma smaller_sample_limit p n c : let mean := (count (S n) * p)%Q in
  Un_cv (fun length => exp (- Q2R mean) * Q2R (thinned_sum (thinning n) mean c length)) (poisson_below (count n * p) c).
Proof.
  intros mean. assert (Kept : (count n * p == thinning n * mean)%Q) by (unfold thinning, mean; fractions).
  replace (poisson_below _ c) with
    (exp (- Q2R mean) * (Q2R (sum (poisson_weight (thinning n * mean)) c) * exp (Q2R ((1 - thinning n) * mean)))).
  - apply scaled_limit, thinned_sum_limit.
  - unfold poisson_below. rewrite (Qeq_eqR (poisson_sum_ext c Kept)), (Qeq_eqR Kept).
    rewrite (Rmult_comm (Q2R _)), <- Rmult_assoc, <- exp_plus, !Q2R_mult, Q2R_minus, Q2R_one.
    do 2 f_equal. ring.
Qed.

(** Summation by parts: if every partial sum is at least w, so is every sum whose terms are weighted by falling
    chances. *)
Lemma summation_by_parts (chance plain weighted : nat -> R) w :
  (forall k, 0 <= chance (S k) /\ chance (S k) <= chance k <= 1) -> (forall k, w <= plain k) ->
  plain O = 0 -> weighted O = 0 -> (forall k, weighted (S k) = weighted k + chance k * (plain (S k) - plain k)) ->
  forall k, w <= weighted k.
Proof.
  intros Chances Plain PlainStart Start Step k.
  enough (w + chance k * (plain k - w) <= weighted k) by (generalize (Chances k) (Plain k); nra).
  induction k as [|k IH].
  - generalize (Chances O) (Plain O). rewrite PlainStart, Start. nra.
  - generalize (Chances k) (Plain (S k)). rewrite Step. nra.
Qed.

(** ** It has the properties that the argument needs *)

Definition poisson_sample (p : Q) (n : nat) : nat -> R := poisson_below (count n * p).

Lemma poisson_monotone p : (0 <= p)%Q -> monotone reals any_size (poisson_sample p).
Proof.
  intros Level. unfold poisson_sample. split; intros n c _; cbn [reals at_most].
  - rewrite poisson_below_S. pose proof (exp_pos (- Q2R (count n * p))) as Positive.
    assert (Weight : (0 <= poisson_weight (count n * p) c)%Q) by (apply poisson_weight_nonneg; nonneg).
    apply Qle_Rle in Weight. rewrite Q2R_zero in Weight. nra.
  - refine (limit_le c _ (constant_limit _) (smaller_sample_limit p n c)). intros length Long.
    apply Rmult_le_compat_l; [apply Rlt_le, exp_pos|].
    apply Qle_Rle, thinned_sum_large; [apply thinning_range | nonneg | easy].
Qed.

Lemma poisson_one_unit_fewer p1 p2 u v w n :
  half_plane reals (poisson_sample p1) (poisson_sample p2) u v w (S n) ->
  half_plane reals (poisson_sample p1) (poisson_sample p2) u v w n.
Proof.
  unfold half_plane, poisson_sample. cbn [reals number at_most multiply subtract] in *. intros Plane c.
  refine (limit_le 0 _ (constant_limit w)
            (CV_minus (scaled_limit u (smaller_sample_limit p2 n c))
                      (scaled_limit v (smaller_sample_limit p1 n c)))).
  intros length _. revert length.
  apply summation_by_parts with (chance := fun k => Q2R (sum (binomial_mass (thinning n) k) c)) (2 := Plane).
  - intros k. rewrite <- Q2R_zero, <- Q2R_one. repeat split; apply Qle_Rle, kept_chance, thinning_range.
  - rewrite !poisson_below_0. ring.
  - unfold thinned_sum. cbn [sum]. rewrite Q2R_zero. ring.
  - intros k. unfold thinned_sum. cbn [sum]. rewrite !poisson_below_S, !Q2R_plus.
    rewrite !(Q2R_mult (sum _ c)). ring.
Qed.

Theorem poisson_model p1 p2 : (0 <= p1 <= p2)%Q -> model reals any_size (poisson_sample p1) (poisson_sample p2).
Proof.
  intros Levels. split; try (apply poisson_monotone; lra);
    [easy | | intros u v w n _; now apply poisson_one_unit_fewer].
  intros n k j _ Order. unfold mass, poisson_sample. cbn [reals at_most multiply subtract]. rewrite !poisson_below_S.
  assert (Means : (0 <= count n * p1 <= count n * p2)%Q) by (pose proof (count_nonneg n) as Size; nra).
  pose proof (Qle_Rle (poisson_weight_cross k j Means Order)) as Weights. rewrite 2 Q2R_mult in Weights.
  apply (Rmult_le_compat_l (exp (- Q2R (count n * p1)) * exp (- Q2R (count n * p2)))) in Weights; [lra|].
  apply Rlt_le, Rmult_lt_0_compat; apply exp_pos.
Qed.

Lemma poisson_below_ext {one other} c : (one == other)%Q -> poisson_below one c = poisson_below other c.
Proof. intros Same. unfold poisson_below. now rewrite (Qeq_eqR (poisson_sum_ext c Same)), (Qeq_eqR Same). Qed.

(** A larger mean and a lower c each make acceptance less likely. Two rational means are two sizes at one level. *)
Theorem poisson_order c d worse better : (c <= d)%nat -> (0 <= better <= worse)%Q ->
  poisson_cdf c (Q2R worse) <= poisson_cdf d (Q2R better).
Proof.
  destruct worse as [a b], better as [e f]. unfold Qle. cbn [Qnum Qden]. intros Counts Means.
  set (p := (1 # b * f)%Q). assert (Level : (0 <= p)%Q) by easy. rewrite !poisson_cdf_is.
  rewrite (@poisson_below_ext (a # b) (count (Z.to_nat (a * Zpos f)) * p)),
    (@poisson_below_ext (e # f) (count (Z.to_nat (e * Zpos b)) * p));
    try (unfold Qeq, count; cbn [p Qmult Qnum Qden inject_Z]; rewrite Z2Nat.id; nia).
  pose proof (poisson_model p p (conj Level (Qle_refl p))) as Model. eapply Rle_trans.
  - apply (rises reals any_size (poisson_sample p) _ (S c) (S d) (poisson_monotone p Level)); [easy | lia].
  - apply (falls Model (poisson_sample p)); [now apply poisson_monotone | easy | lia].
Qed.

(** ** Its tails *)

Theorem poisson_tail_of_mean_sound given mean c : (0 <= mean)%Q ->
  let bounds := poisson_tail_of_mean given mean c in
  Q2R (low bounds) <= poisson_below mean (N.to_nat c) <= Q2R (high bounds).
Proof.
  intros Mean bounds.
  assert (Sound : exists from, forall length, (from <= length)%nat ->
            (low bounds * sum (poisson_weight mean) length <= sum (poisson_weight mean) (N.to_nat c)
             <= high bounds * sum (poisson_weight mean) length)%Q)
    by now apply tail_sound, poisson_falls_ever_faster.
  destruct Sound as [from Sound]. pose proof (exp_pos (Q2R mean)) as Positive.
  assert (Weights : poisson_below mean (N.to_nat c) * exp (Q2R mean) = Q2R (sum (poisson_weight mean) (N.to_nat c))).
  { unfold poisson_below. rewrite exp_Ropp. field. lra. }
  split; apply Rmult_le_reg_r with (1 := Positive); rewrite Weights.
  - refine (limit_le from _ (scaled_limit _ (weights_limit mean)) (constant_limit _)).
    intros length Long. rewrite <- Q2R_mult. now apply Qle_Rle, Sound.
  - refine (limit_le from _ (constant_limit _) (scaled_limit _ (weights_limit mean))).
    intros length Long. rewrite <- Q2R_mult. now apply Qle_Rle, Sound.
Qed.

Lemma poisson_tail_sound given p n c : (0 <= p)%Q ->
  @encloses reals (poisson_tail given p n c) (poisson_sample p (N.to_nat n) (N.to_nat c)).
Proof. intros Level. unfold poisson_tail. rewrite whole_count. apply poisson_tail_of_mean_sound. nonneg. Qed.

(** ** Its checker *)

Definition poisson_check (work : effort) (p1 p2 alpha beta : Q) (given : certificate) (n c : N) : bool :=
  Qle_bool 0 p1 && Qle_bool p1 p2 && negb (by_good_units given) &&
  check (poisson_tail work p1) (poisson_tail work p2) (fun _ => true) alpha beta given n c.

Lemma poisson_feasible_iff p1 p2 alpha beta n c :
  feasible reals any_size (poisson_sample p1) (poisson_sample p2) (Q2R (1 - alpha)) (Q2R beta) n c
  <-> poisson_feasible p1 p2 alpha beta n c.
Proof.
  unfold feasible, poisson_feasible, poisson_sample, any_size. cbn [reals at_most].
  rewrite <- Q2R_count, <- !Q2R_mult, !poisson_cdf_is, Q2R_minus, Q2R_one. intuition lra.
Qed.

Theorem poisson_check_sound work given p1 p2 alpha beta n c :
  poisson_check work p1 p2 alpha beta given n c = true -> poisson_minimum p1 p2 alpha beta n c.
Proof.
  unfold poisson_check. read_tests. intros [[[From Order] Version] Check].
  apply (minimum_plan_ext (poisson_feasible_iff p1 p2 alpha beta)).
  apply (check_sound (poisson_model p1 p2 (conj From Order))) with (5 := Check); try easy.
  - intros size number _. now apply poisson_tail_sound.
  - intros size number _. apply poisson_tail_sound. lra.
  - now destruct (by_good_units given).
Qed.
