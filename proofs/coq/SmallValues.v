(** * Small known values of the other definitions

    Most come straight from the definition, with none of the theory. *)

From Coq Require Import List NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers SpecStages SpecMurphy SpecWeed SpecSylvester Arithmetic Series Tails
  Settle Percent.
Import ListNotations.
Local Open Scope Q_scope.

(** Works out a real expression whose rationals are all given. *)
Ltac by_hand := cbv -[Rplus Rminus Rmult Rdiv Rinv Ropp IZR exp]; rewrite ?Rmult_0_r; field.

Example two_thirds_rounds_up : rounds_to (2 # 3) 0.67 /\ ~ rounds_to (2 # 3) 0.66 /\ ~ rounds_to (2 # 3) 0.670.
Proof. unfold rounds_to. cbv -[Qle]. lra. Qed.

Example a_real_third : real_rounds_to (1 / 3) 0.33 /\ ~ real_rounds_to (1 / 3) 0.34.
Proof. cbv -[Rle Rmult Rdiv Rinv IZR]. lra. Qed.

Example the_least_square_above_ten : least (fun n => 10 < n * n)%nat 4 /\ ~ least (fun n => 10 < n * n)%nat 5.
Proof. split; [split; intros *; nia | intros [_ None]; apply (None 4%nat); lia]. Qed.

Example the_greatest_square_below_ten : greatest (fun n => n * n < 10)%nat 3 /\ ~ greatest (fun n => n * n < 10)%nat 2.
Proof. split; [split; intros *; nia | intros [_ None]; apply (None 3%nat); lia]. Qed.

Example a_third_begins :
  begins_at is_fraction (fun p => 1 <= 3 * p) 0.33 /\ ~ begins_at is_rate (fun p => 1 <= 3 * p) 0.34.
Proof.
  unfold begins_at, is_rate, half_unit. cbn [Qden Pos.mul].
  split; [intros p _; lra | intros Wrong; generalize (Wrong 0.334); lra].
Qed.

Example expected_counts : map (expected_count 0.035) [0; 28; 29; 400]%nat = [0; 1; 2; 14]%nat.
Proof. reflexivity. Qed.

Example the_first_size_above_its_count : least_with_expected 0.5 (fun n c => c < n)%nat 2 1.
Proof. repeat split; [now vm_compute|]. intros [|[|m]] Below; vm_compute; lia. Qed.

Example a_quarter_of_ten :
  every_lot_up_to 10 0.25 (fun d => d <= 2)%nat /\ every_lot_from 10 0.25 (fun d => 3 <= d)%nat /\
  ~ every_lot_up_to 10 0.25 (fun d => d <= 1)%nat /\ ~ every_lot_from 10 0.25 (fun d => 4 <= d)%nat.
Proof.
  unfold every_lot_up_to, every_lot_from, count, Qle. cbn.
  repeat split; [intros d; lia | intros d; lia | intros Wrong..];
    [specialize (Wrong 2%nat) | specialize (Wrong 3%nat)]; lia.
Qed.

(** One of two units is defective, and one is sampled: it is missed with the chance 1/2 + 1/4. *)
Example half_are_found : found_at_most 0.5 0 1 2 1 = (3 / 4)%R.
Proof. by_hand. Qed.

(** Accept with no defective in 1; with one, sample 1 more, and accept if that is good. *)
Definition small_plan := [{| size := 1; accept := 0; reject := 2 |}; {| size := 1; accept := 1; reject := 2 |}].

Example two_coins : acceptance (binomial_lots 0.5) small_plan = (3 / 4)%R.
Proof. by_hand. Qed.

Example two_coins_sampled : average_sample (binomial_lots 0.5) small_plan = (3 / 2)%R.
Proof. by_hand. Qed.

Example two_of_four : acceptance (finite_lot 4 2) small_plan = (5 / 6)%R.
Proof. by_hand. Qed.

Example one_defect_a_unit : let e := exp (- (1 * Q2R 1)) in acceptance (poisson_lots 1) small_plan = (e + e * e)%R.
Proof. by_hand. Qed.

(** Of the 16 sequences of four, 8 have no two good units in a row. *)
Example four_coins : no_run 4 2 (1 / 2) = (1 / 2)%R.
Proof. by_hand. Qed.

Example three_units p : no_run 3 2 p = (1 - (1 - p) * (1 - p) * (1 + p))%R.
Proof. by_hand. Qed.

Example the_level_of_a_half : at_the_level (fun p => 1 - p)%R 0.5 (fun p => p = 1 / 2)%R.
Proof. unfold at_the_level, Q2R. cbn. split; [exists (1 / 2)%R | intros p]; lra. Qed.

(** With four samples the integrand is 1, and the estimate is 50 - 100 Q/3. *)
Example four_samples : is_beta_integral 4 (fun t => t) /\ percent_defective (fun t => t) 4 0.75 = 25%R.
Proof.
  assert (Four : INR (N.to_nat 4) = (2 * 2)%R) by (cbv -[Rplus Rmult IZR]; ring). split.
  - repeat split; intros t Inside; [reg|]. rewrite Four. replace (2 * 2 / 2 - 2)%R with 0%R by field.
    rewrite Rpower_O by nra. apply derivable_pt_lim_id.
  - unfold percent_defective, Q2R. rewrite Four, sqrt_square by lra. cbn [Qnum Qden].
    rewrite Rmin_right, Rmax_right; lra.
Qed.

(** With three it is 50 - 100 asin(Q sqrt(3)/2)/pi, which at Q = 1 is 100/6. *)
Example three_samples : with_the_beta_integral 3 (fun F => real_rounds_to (percent_defective F 3 1) 16.666667).
Proof. with_the_integral {| with_integers := plain_integers; bits := Some 50%N; reach := 0 |}. Qed.

Example the_horizon_of_the_counterexample : rounds_to (horizon 0.33 0.5 0.05 0.1) 287.2.
Proof. now split. Qed.
