(** * A finite lot, in which a sampled defective may be missed *)

From Coq Require Import NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers Arithmetic Tails Units Binomial Hypergeometric Enclosures Intervals Sums.
Local Open Scope Q_scope.

(** Summation by parts: falling weights favour the masses whose partial sums are the larger. *)
Lemma weighted_order (f g w : nat -> Q) length :
  (forall c, sum f (S c) <= sum g (S c)) -> (forall k, 0 <= w (S k) <= w k) ->
  sum (fun k => f k * w k) length <= sum (fun k => g k * w k) length.
Proof.
  intros Order Falls.
  enough (Parts : (sum g length - sum f length) * w length
                  <= sum (fun k => g k * w k) length - sum (fun k => f k * w k) length).
  { destruct length as [|k]; [easy|]. generalize (Order k) (Falls k). nra. }
  induction length as [|k IH]; [cbn [sum]; lra|]. generalize (Order k) (Falls k). cbn [sum]. nra.
Qed.

Lemma found_as_a_rational detection c n lot defectives length : (n < length)%nat ->
  found_at_most detection c n lot defectives =
  Q2R (sum (fun x => lot_mass lot defectives n x * binomial_cdf c x detection) length).
Proof.
  intros Long. erewrite Qeq_eqR; [|apply (sum_ends _ (S (Nat.min n defectives))); [lia|]].
  - rewrite Q2R_sum. apply real_sum_ext. intros x _. now rewrite Q2R_mult.
  - intros x Beyond. destruct (le_lt_dec x n) as [Within | Above].
    + rewrite lot_mass_within, (choose_above defectives) by lia. unfold Qdiv. ring.
    + rewrite lot_mass_above by easy. ring.
Qed.

Theorem found_order detection lot c d n m more fewer :
  0 <= detection <= 1 -> (c <= d)%nat -> (m <= n <= lot)%nat -> (fewer <= more <= lot)%nat ->
  (found_at_most detection c n lot more <= found_at_most detection d m lot fewer)%R.
Proof.
  intros Chance Counts Sizes Lots. rewrite !found_as_a_rational with (length := S n) by lia. apply Qle_Rle.
  eapply Qle_trans; [apply (weighted_order _ (lot_mass lot fewer m))|].
  - intros x. now apply hypergeometric_order.
  - intros x. split; [now apply sum_nonneg, binomial_units | apply binomial_order; lia || lra].
  - induction (S n) as [|x IH]; cbn [sum]; [lra|].
    assert (Mass : 0 <= lot_mass lot fewer m x) by (apply lot_units; lia).
    assert (Passes : binomial_cdf c x detection <= binomial_cdf d x detection) by (apply binomial_order; lia || lra).
    nra.
Qed.

Definition found_interval (work : effort) (detection : Q) (c n lot defectives : N) : interval (grid_of work) :=
  let term x := multiplied _ (of_bounds _ (at_exactly (lot_below work n lot defectives) x))
                  (of_bounds _ (binomial_below work x detection (N.succ c))) in
  summed _ term (N.succ (N.min n defectives)).

Lemma found_inside work detection c n lot defectives :
  inside (grid_of work) (found_interval work detection c n lot defectives)
    (found_at_most detection (N.to_nat c) (N.to_nat n) (N.to_nat lot) (N.to_nat defectives)).
Proof. unfold found_at_most, found_interval. rewrite <- N2Nat.inj_min, <- N2Nat.inj_succ. find_bounds. Qed.

#[export] Hint Resolve found_inside : bounds.
