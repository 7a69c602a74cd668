(** * Samples whose units are each good or defective

    The binomial and the hypergeometric model share one property, from which all but the rising likelihood ratio
    follows: a sample of n is a sample of n + 1 with one unit, chosen at random, put back. *)

From Coq Require Import QArith Psatz.
From Lotproof Require Import Spec Arithmetic Numbers Argument.
Local Open Scope Q_scope.

Section Units.
  Variable possible : nat -> Prop.
  Hypothesis Smaller : forall m n, (m <= n)%nat -> possible n -> possible m.

  (** [pmf n k] is the chance of k defectives in a sample of n. *)
  Record drawn_in_units (pmf : nat -> nat -> Q) : Prop := {
    pmf_nonneg : forall n k, 0 <= pmf n k;
    empty_sample : pmf O O == 1;
    none_above : forall n k, (n < k)%nat -> pmf n k == 0;
    put_one_back : forall n k, possible (S n) -> (k <= n)%nat ->
      count (S n) * pmf n k == count (S n - k) * pmf (S n) k + count (S k) * pmf (S n) (S k)
  }.
  
  Arguments pmf_nonneg {pmf}.

  (** The chance that the unit put back is one of c defectives. It is the same at every quality. *)
  Definition put_back_chance n c := count (Nat.min c (S n)) / count (S n).

  Lemma put_back_chance_range n c : 0 <= put_back_chance n c <= 1.
  Proof.
    split; [apply Qle_shift_div_l | apply Qle_shift_div_r]; try apply count_S_pos.
    - rewrite Qmult_0_l. apply count_nonneg.
    - rewrite Qmult_1_l. apply count_le. lia.
  Qed.

  Lemma below_with_one_fewer pmf n c : drawn_in_units pmf -> possible (S n) ->
    sum (pmf n) c == sum (pmf (S n)) c + put_back_chance n c * pmf (S n) c.
  Proof.
    intros Units Possible. apply (cancel_eq (count_S_pos n)).
    transitivity (count (S n) * sum (pmf (S n)) c + count (Nat.min c (S n)) * pmf (S n) c);
      [|unfold put_back_chance; fractions].
    induction c as [|c IH]; cbn [sum].
    - change (count (Nat.min 0 (S n))) with 0. ring.
    - destruct (le_lt_dec c n) as [Within | Above].
      + pose proof (put_one_back _ Units n c Possible Within) as PutBack.
        rewrite count_sub in PutBack by lia. rewrite Nat.min_l in IH |- * by lia. lra.
      + rewrite (none_above _ Units n c), (none_above _ Units (S n) (S c)) by lia.
        rewrite Nat.min_r in IH by lia. lra.
  Qed.

  Theorem sums_to_one pmf n length : drawn_in_units pmf -> possible n -> (n < length)%nat -> sum (pmf n) length == 1.
  Proof.
    intros Units. revert length. induction n as [|n IH]; intros length Possible Long.
    - rewrite (sum_ends _ 1 length) by (easy || apply Units). cbn [sum]. rewrite (empty_sample _ Units). ring.
    - rewrite <- (IH length), (below_with_one_fewer pmf n) by (eauto using Nat.le_succ_diag_r || lia).
      rewrite (none_above _ Units (S n) length) by easy. ring.
  Qed.

  Lemma units_monotone pmf : drawn_in_units pmf -> monotone rationals possible (fun n => sum (pmf n)).
  Proof.
    intros Units. split; intros n c Possible; cbn [rationals at_most sum].
    - pose proof (pmf_nonneg Units n c) as Sign. lra.
    - rewrite (below_with_one_fewer pmf n) by easy.
      pose proof (put_back_chance_range n c) as Chance. pose proof (pmf_nonneg Units (S n) c) as Sign. nra.
  Qed.

  Lemma units_count_units pmf : drawn_in_units pmf -> counts_units rationals possible (fun n => sum (pmf n)).
  Proof.
    intros Units n c Possible. cbn [rationals at_most sum]. rewrite (below_with_one_fewer pmf n) by easy.
    pose proof (put_back_chance_range n c) as Chance. pose proof (pmf_nonneg Units (S n) c) as Sign. nra.
  Qed.

  Theorem units_model good bad : drawn_in_units good -> drawn_in_units bad ->
    (forall n k j, (k <= j <= n)%nat -> bad n k * good n j <= bad n j * good n k) ->
    model rationals possible (fun n => sum (good n)) (fun n => sum (bad n)).
  Proof.
    intros Good Bad Ratio. split; auto using units_monotone.
    - intros n k j _ Order. unfold mass. cbn [rationals at_most multiply subtract sum].
      destruct (le_lt_dec j n) as [Within | Above].
      + specialize (Ratio n k j (conj Order Within)). lra.
      + rewrite (none_above _ Good n j), (none_above _ Bad n j) by easy. lra.
    - intros u v w n Possible Plane c. generalize (Plane c) (Plane (S c)) (put_back_chance_range n c).
      cbn [rationals number at_most multiply subtract sum] in *.
      rewrite (below_with_one_fewer good n), (below_with_one_fewer bad n) by easy. clear. nra.
  Qed.

  (** The worse lot has fewer low counts. *)
  Lemma worse_lot good bad n c : drawn_in_units good -> drawn_in_units bad -> possible n ->
    (forall k j, (k <= j <= n)%nat -> bad n k * good n j <= bad n j * good n k) -> sum (bad n) c <= sum (good n) c.
  Proof.
    intros Good Bad Possible Ratio.
    assert (One : forall j low, (low <= j)%nat -> sum (bad n) low * good n j <= bad n j * sum (good n) low).
    { intros j low. induction low as [|k IH]; intros Lower; cbn [sum]; [lra|].
      destruct (le_lt_dec j n) as [Within | Above].
      - assert (Order : (k <= j)%nat) by lia. generalize (IH Order) (Ratio k j (conj Order Within)). lra.
      - rewrite (none_above _ Good n j), (none_above _ Bad n j) by easy. lra. }
    assert (All : forall more, sum (bad n) c * sum (good n) (more + c) <= sum (bad n) (more + c) * sum (good n) c).
    { induction more as [|more IH]; cbn [sum Nat.add]; [lra|].
      pose proof (One (more + c)%nat c (Nat.le_add_l c more)) as Next. lra. }
    specialize (All (S n)). rewrite !(sums_to_one _ n (S n + c)) in All by (easy || lia). lra.
  Qed.

  Theorem units_order good bad n m c d : drawn_in_units good -> drawn_in_units bad ->
    (forall n k j, (k <= j <= n)%nat -> bad n k * good n j <= bad n j * good n k) ->
    possible n -> (m <= n)%nat -> (c <= d)%nat -> sum (bad n) c <= sum (good m) d.
  Proof.
    intros Good Bad Ratio Possible Sizes Counts. pose proof (units_model good bad Good Bad Ratio) as Model.
    apply Qle_trans with (sum (good n) c); [apply worse_lot; auto|].
    apply Qle_trans with (sum (good n) d).
    - exact (rises rationals possible _ n c d (units_monotone good Good) Possible Counts).
    - exact (falls Model _ m n d (units_monotone good Good) Possible Sizes).
  Qed.
End Units.

Arguments pmf_nonneg {possible pmf}.
Arguments units_monotone {possible pmf}.
