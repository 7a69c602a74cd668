(** * Chebyshev's inequality for the binomial model *)

From Coq Require Import QArith Psatz.
From Lotproof Require Import Spec Arithmetic Units Binomial.
Local Open Scope Q_scope.

Lemma square_le x y : 0 <= x <= y -> x * x <= y * y.
Proof. nra. Qed.

Section Chebyshev.
  Variables (p : Q) (n : nat).
  Hypothesis Level : 0 <= p <= 1.

  Let mass := binomial_mass p n.
  Let spread k := (count k - count n * p) * (count k - count n * p) * mass k.

  Lemma mass_nonneg k : 0 <= mass k.
  Proof. now apply binomial_units. Qed.

  Lemma spread_nonneg k : 0 <= spread k.
  Proof. apply Qmult_le_0_compat; [generalize (count k - count n * p); intros x; nra | apply mass_nonneg]. Qed.

  (** The partial sums telescope. *)
  Lemma partial_variance c : (c <= S n)%nat ->
    sum spread c == count n * p * (1 - p) * sum mass c - count c * (1 - p) * mass c * (count c - count n * p - p).
  Proof.
    induction c as [|k IH]; intros Within; cbn [sum]; [change (count 0) with 0; ring|].
    unfold mass at 3. rewrite IH, binomial_neighbours, count_sub, count_S by lia. unfold spread, mass. ring.
  Qed.

  Lemma variance_bound length : (n < length)%nat -> 4 * sum spread length <= count n.
  Proof.
    intros Long. rewrite (sum_ends _ (S n) length Long), partial_variance by
      (easy || (intros k Above; unfold spread, mass; rewrite binomial_above by easy; ring)).
    unfold mass. rewrite binomial_sums_to_one, binomial_above by auto.
    assert (Quarter : 4 * p * (1 - p) <= 1) by (assert (Square : 0 <= (2 * p - 1) * (2 * p - 1))
      by (generalize (2 * p - 1); intros x; nra); lra).
    pose proof (count_nonneg n) as Size. nra.
  Qed.

  (** The masses of some counts that all lie at least so far from the mean. *)
  Lemma far_counts (counts : nat -> nat) far length :
    (forall j, (j < length)%nat -> 0 <= far <= count (counts j) - count n * p \/
                                   0 <= far <= count n * p - count (counts j)) ->
    sum (fun j => mass (counts j)) length * (far * far) <= sum (fun j => spread (counts j)) length.
  Proof.
    induction length as [|j IH]; intros Far; cbn [sum]; [lra|].
    assert (Square : far * far <= (count (counts j) - count n * p) * (count (counts j) - count n * p)).
    { destruct (Far j (Nat.lt_succ_diag_r j)) as [Above | Below].
      - now apply square_le.
      - apply square_le in Below. lra. }
    apply (scale_le (mass (counts j))) in Square; [|apply mass_nonneg].
    generalize (IH (fun k Below => Far k (Nat.lt_lt_succ_r k j Below))). unfold spread at 3. lra.
  Qed.

  Variables (c : nat) (gap : Q).
  Hypotheses (Size : 0 < count n) (Gap : 0 <= gap).

  Lemma two_parts : 4 * (sum spread (S c) + sum (fun j => spread (S c + j)) n) <= count n.
  Proof. rewrite <- sum_split. apply variance_bound. lia. Qed.

  Theorem lower_tail_bound :
    count c <= count n * (p - gap * (1 # 2)) -> binomial_cdf c n p * (count n * (gap * gap)) <= 1.
  Proof.
    intros Below. apply (cancel_le _ Size).
    assert (Far : binomial_cdf c n p * (count n * gap * (1 # 2) * (count n * gap * (1 # 2))) <= sum spread (S c)).
    { apply (far_counts (fun j => j)). intros j Within. right.
      assert (Lower : count j <= count c) by (apply count_le; lia). nra. }
    generalize two_parts (sum_nonneg _ n (fun j => spread_nonneg (S c + j))). lra.
  Qed.

  Theorem upper_tail_bound :
    count n * (p + gap * (1 # 2)) <= count (S c) -> (1 - binomial_cdf c n p) * (count n * (gap * gap)) <= 1.
  Proof.
    intros Above. apply (cancel_le _ Size).
    assert (Rest : 1 - binomial_cdf c n p == sum (fun j => mass (S c + j)) n).
    { rewrite <- (binomial_sums_to_one p n (S c + n)), sum_split by (easy || lia).
      unfold binomial_cdf, mass, binomial_mass. ring. }
    assert (Far : sum (fun j => mass (S c + j)) n * (count n * gap * (1 # 2) * (count n * gap * (1 # 2)))
                  <= sum (fun j => spread (S c + j)) n).
    { apply far_counts. intros j _. left. rewrite count_add. pose proof (count_nonneg j) as Sign. nra. }
    rewrite Rest. generalize two_parts (sum_nonneg _ (S c) spread_nonneg). lra.
  Qed.
End Chebyshev.
