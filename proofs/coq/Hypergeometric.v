(** * The hypergeometric model *)

From Coq Require Import Bool NArith QArith Psatz.
From Lotproof Require Import Spec Arithmetic Numbers Argument Checker Soundness Series Tails Units.
Local Open Scope Q_scope.

Definition within (lot n : nat) : Prop := (n <= lot)%nat.
Definition lot_mass (lot defectives n k : nat) := hypergeometric_pmf k n lot defectives.

(** ** It has the properties that the argument needs *)

Lemma lot_mass_above lot defectives n k : (n < k)%nat -> lot_mass lot defectives n k = 0.
Proof. intros Above. unfold lot_mass, hypergeometric_pmf.
now destruct (Nat.leb_spec k n) as [AtMost | MoreThan]; [lia|]. Qed.

Lemma lot_mass_within lot defectives n k : (k <= n)%nat ->
  lot_mass lot defectives n k = choose defectives k * choose (lot - defectives) (n - k) / choose lot n.
Proof. intros Within. unfold lot_mass, hypergeometric_pmf.
now destruct (Nat.leb_spec k n) as [AtMost | MoreThan]; [|lia]. Qed.

Lemma lot_put_one_back lot defectives n k : (defectives <= lot)%nat -> (S n <= lot)%nat -> (k <= n)%nat ->
  count (S n) * lot_mass lot defectives n k ==
  count (S n - k) * lot_mass lot defectives (S n) k + count (S k) * lot_mass lot defectives (S n) (S k).
Proof.
  intros Possible Fits Within. rewrite !lot_mass_within by lia.
  replace (S n - k)%nat with (S (n - k)) by lia. cbn [Nat.sub].
  pose proof (choose_pos lot (S n) Fits) as Larger. assert (Smaller : 0 < choose lot n) by (apply choose_pos; lia).
  set (good := (lot - defectives)%nat).
  transitivity (choose defectives k * choose good (n - k) * (count (S n) * choose lot (S n))
                / choose lot n / choose lot (S n)); [field; lra|].
  transitivity ((choose defectives k * (count (S (n - k)) * choose good (S (n - k)))
                 + count (S k) * choose defectives (S k) * choose good (n - k)) / choose lot (S n)); [|field; lra].
  unfold good. rewrite !choose_next_signed, !count_sub by easy. field. lra.
Qed.

Lemma lot_units lot defectives : (defectives <= lot)%nat -> drawn_in_units (within lot) (lot_mass lot defectives).
Proof.
  intros Possible. split.
  - intros n k. unfold lot_mass, hypergeometric_pmf. destruct (k <=? n)%nat; [nonneg | lra].
  - rewrite lot_mass_within, !choose_0 by easy. reflexivity.
  - intros n k Above. now rewrite lot_mass_above.
  - intros n k Fits Within. now apply lot_put_one_back.
Qed.

Lemma within_smaller lot m n : (m <= n)%nat -> within lot n -> within lot m.
Proof. apply Nat.le_trans. Qed.

Theorem lot_sums_to_one lot defectives n length : (defectives <= lot)%nat -> (n <= lot)%nat -> (n < length)%nat ->
  sum (lot_mass lot defectives n) length == 1.
Proof. intros Possible Fits Long. apply (sums_to_one _ (within_smaller lot)); auto using lot_units. Qed.

Lemma lot_ratio_rises lot fewer more n k j : (fewer <= more)%nat -> (k <= j <= n)%nat ->
  lot_mass lot more n k * lot_mass lot fewer n j <= lot_mass lot more n j * lot_mass lot fewer n k.
Proof.
  intros Order [Lower Within]. rewrite !lot_mass_within by lia.
  assert (Ways : choose more k * choose fewer j * (choose (lot - fewer) (n - j) * choose (lot - more) (n - k))
              <= choose more j * choose fewer k * (choose (lot - fewer) (n - k) * choose (lot - more) (n - j))).
  { apply product_le; try (apply choose_cross; lia); nonneg. }
  apply (scale_le (/ choose lot n * / choose lot n)) in Ways; [unfold Qdiv; lra | nonneg].
Qed.

Theorem lot_model lot fewer more : (fewer <= more <= lot)%nat ->
  model rationals (within lot) (fun n => sum (lot_mass lot fewer n)) (fun n => sum (lot_mass lot more n)).
Proof.
  intros Order. apply (units_model _ (within_smaller lot)); try (apply lot_units; lia).
  intros n k j Counts. now apply lot_ratio_rises.
Qed.

(** A larger sample, a worse lot and a lower c each make acceptance less likely. *)
Theorem hypergeometric_order lot c d n m more fewer :
  (c <= d)%nat -> (m <= n <= lot)%nat -> (fewer <= more <= lot)%nat ->
  hypergeometric_cdf c n lot more <= hypergeometric_cdf d m lot fewer.
Proof.
  intros Counts Sizes Lots.
  apply (units_order _ (within_smaller lot) (lot_mass lot fewer) (lot_mass lot more)); try (apply lot_units; lia).
  - intros size k j Order. now apply lot_ratio_rises.
  - apply Sizes.
  - apply Sizes.
  - lia.
Qed.

(** ** Its tails *)

Definition lot_top (defectives n k : N) := ((defectives - k) * (n - k))%N.
Definition lot_bottom (good n k : N) := (N.succ k * (good + N.succ k - n))%N.

Definition lot_tail (given : effort) (lot defectives n c : N) : enclosure :=
  let mode := (N.succ n * N.succ defectives / (lot + 2))%N in
  let whole_mass _ := (whole_choose defectives mode * whole_choose (lot - defectives) (n - mode))%N in
  tail (lot_top defectives n) (lot_bottom (lot - defectives) n) mode whole_mass given c.

Lemma lot_neighbours lot defectives n k :
  lot_mass lot defectives n (S k) * (count (S k) * count (lot - defectives + S k - n)) ==
  lot_mass lot defectives n k * (count (defectives - k) * count (n - k)).
Proof.
  destruct (le_lt_dec n k) as [AtMost | MoreThan].
  - rewrite lot_mass_above by lia. replace (n - k)%nat with O by lia. change (count 0) with 0. ring.
  - rewrite !lot_mass_within by lia. set (good := (lot - defectives)%nat).
    replace (good + S k - n)%nat with (good - (n - S k))%nat by lia.
    transitivity (count (S k) * choose defectives (S k) * (count (good - (n - S k)) * choose good (n - S k))
                  / choose lot n); [unfold Qdiv; ring|].
    rewrite choose_next, <- (choose_next good). replace (S (n - S k)) with (n - k)%nat by lia. unfold Qdiv. ring.
Qed.

Lemma lot_falls_ever_faster lot defectives n : (defectives <= lot)%N ->
  falls_ever_faster (lot_mass (N.to_nat lot) (N.to_nat defectives) (N.to_nat n))
    (lot_top defectives n) (lot_bottom (lot - defectives) n).
Proof.
  intros Possible. unfold lot_top, lot_bottom. split; try (intros i j Order; apply N.mul_le_mono; lia).
  - apply lot_units. lia.
  - intros k. rewrite !whole_mul, !whole_count, !N2Nat.inj_sub, N2Nat.inj_add, N2Nat.inj_sub, N2Nat.inj_succ.
    apply lot_neighbours.
Qed.

Theorem lot_tail_sound given lot defectives n c : (defectives <= lot)%N -> (n <= lot)%N ->
  let bounds := lot_tail given lot defectives n c in
  low bounds <= sum (lot_mass (N.to_nat lot) (N.to_nat defectives) (N.to_nat n)) (N.to_nat c) <= high bounds.
Proof.
  intros Possible Fits bounds. apply finite_tail_sound with (last := N.to_nat n).
  - now apply lot_falls_ever_faster.
  - intros length Long. apply lot_sums_to_one; lia.
Qed.

(** ** Its checker, for two given numbers of defectives *)

Definition hypergeometric_feasible (lot_size defectives1 defectives2 : nat) (alpha beta : Q) (n c : nat) : Prop :=
  (n <= lot_size)%nat /\
  1 - hypergeometric_cdf c n lot_size defectives1 <= alpha /\
  hypergeometric_cdf c n lot_size defectives2 <= beta.

Definition hypergeometric_minimum (lot_size defectives1 defectives2 : N) (alpha beta : Q) (n c : N) : Prop :=
  minimum_plan
    (hypergeometric_feasible (N.to_nat lot_size) (N.to_nat defectives1) (N.to_nat defectives2) alpha beta)
    (N.to_nat n) (N.to_nat c).

Definition hypergeometric_check (work : effort) (lot fewer more : N) (alpha beta : Q) (given : certificate) (n c : N) :=
  (fewer <=? more)%N && (more <=? lot)%N &&
  check (lot_tail work lot fewer) (lot_tail work lot more) (fun n => n <=? lot)%N alpha beta given n c.

Lemma hypergeometric_feasible_iff lot fewer more alpha beta n c :
  feasible rationals (within lot) (fun n => sum (lot_mass lot fewer n)) (fun n => sum (lot_mass lot more n))
    (1 - alpha) beta n c
  <-> hypergeometric_feasible lot fewer more alpha beta n c.
Proof.
  unfold feasible, hypergeometric_feasible, hypergeometric_cdf, lot_mass, within. cbn [rationals at_most].
  intuition lra.
Qed.

Theorem hypergeometric_check_sound work given lot fewer more alpha beta n c :
  hypergeometric_check work lot fewer more alpha beta given n c = true ->
  hypergeometric_minimum lot fewer more alpha beta n c.
Proof.
  unfold hypergeometric_check. read_tests. intros [[Order Possible] Check].
  apply (minimum_plan_ext (hypergeometric_feasible_iff (N.to_nat lot) (N.to_nat fewer) (N.to_nat more) alpha beta)).
  assert (Lots : (N.to_nat fewer <= N.to_nat more <= N.to_nat lot)%nat) by lia.
  apply (check_sound (lot_model (N.to_nat lot) (N.to_nat fewer) (N.to_nat more) Lots)) with (5 := Check); unfold within.
  - intros size. read_tests. lia.
  - intros size number Fits. apply lot_tail_sound; lia.
  - intros size number Fits. apply lot_tail_sound; lia.
  - split; apply units_count_units, lot_units; lia.
Qed.
