(** * The binomial model *)

From Coq Require Import Bool NArith QArith Psatz.
From Lotproof Require Import Spec Arithmetic Numbers Argument Checker Soundness Series Tails Units.
Local Open Scope Q_scope.

Definition any_size (n : nat) : Prop := True.
Definition binomial_mass (p : Q) (n k : nat) := binomial_pmf k n p.

(** ** It has the properties that the argument needs *)

Lemma binomial_above p n k : (n < k)%nat -> binomial_mass p n k == 0.
Proof. intros Above. unfold binomial_mass, binomial_pmf. rewrite choose_above by easy. ring. Qed.

Lemma binomial_units p : 0 <= p <= 1 -> drawn_in_units any_size (binomial_mass p).
Proof.
  intros [From To]. split; auto using binomial_above; unfold binomial_mass, binomial_pmf.
  - intros n k. nonneg.
  - reflexivity.
  - intros n k _ Within. rewrite !Qmult_assoc, choose_next, choose_one_more by easy.
    replace (S n - k)%nat with (S (n - k)) by lia. cbn [power Nat.sub]. ring.
Qed.

Theorem binomial_sums_to_one p n length : 0 <= p <= 1 -> (n < length)%nat -> sum (binomial_mass p n) length == 1.
Proof. intros Range Long. now apply (sums_to_one any_size); auto using binomial_units. Qed.

Lemma binomial_ratio_rises p1 p2 n k j : 0 <= p1 <= p2 -> p2 <= 1 -> (k <= j <= n)%nat ->
  binomial_mass p2 n k * binomial_mass p1 n j <= binomial_mass p2 n j * binomial_mass p1 n k.
Proof.
  intros [From Order] To [Lower Within]. unfold binomial_mass, binomial_pmf.
  assert (Powers : power p2 k * power p1 j * (power (1 - p1) (n - j) * power (1 - p2) (n - k))
                <= power p2 j * power p1 k * (power (1 - p1) (n - k) * power (1 - p2) (n - j))).
  { apply product_le; try (apply power_cross; lra || lia); nonneg. }
  apply (scale_le (choose n k * choose n j)) in Powers; [lra | nonneg].
Qed.

Theorem binomial_model p1 p2 : 0 <= p1 <= p2 -> p2 <= 1 ->
  model rationals any_size (fun n => sum (binomial_mass p1 n)) (fun n => sum (binomial_mass p2 n)).
Proof.
  intros Order To. apply units_model; try (apply binomial_units; lra); [easy|].
  intros n k j Counts. now apply binomial_ratio_rises.
Qed.

(** A larger sample, a worse lot and a lower c each make acceptance less likely. *)
Theorem binomial_order c d n m worse better : (c <= d)%nat -> (m <= n)%nat -> 0 <= better <= worse -> worse <= 1 ->
  binomial_cdf c n worse <= binomial_cdf d m better.
Proof.
  intros Counts Sizes Levels Fraction.
  apply (units_order any_size) with (good := binomial_mass better) (bad := binomial_mass worse);
    try (apply binomial_units; lra); try easy; [|lia].
  intros size k j Order. now apply binomial_ratio_rises.
Qed.

(** ** Its tails *)

Definition binomial_top (p : Q) (n k : N) := ((n - k) * numerator p)%N.
Definition binomial_bottom (p : Q) (k : N) := (N.succ k * (denominator p - numerator p))%N.

Definition binomial_tail (given : effort) (p : Q) (n c : N) : enclosure :=
  let mode := (N.succ n * numerator p / denominator p)%N in
  let whole_mass _ := (whole_choose n mode * numerator p ^ mode * (denominator p - numerator p) ^ (n - mode))%N in
  if Qeq_bool p 1
  then let certain := if (n <? c)%N then 1 else 0 in {| low := certain; high := certain |}
  else tail (binomial_top p n) (binomial_bottom p) mode whole_mass given c.

Lemma binomial_neighbours p n k :
  count (S k) * (1 - p) * binomial_mass p n (S k) == count (n - k) * p * binomial_mass p n k.
Proof.
  unfold binomial_mass, binomial_pmf.
  transitivity (count (S k) * choose n (S k) * (power p (S k) * power (1 - p) (S (n - S k))));
    [cbn [power]; ring | rewrite choose_next].
  destruct (le_lt_dec n k) as [AtMost | MoreThan].
  - replace (n - k)%nat with O by lia. change (count 0) with 0. ring.
  - replace (S (n - S k)) with (n - k)%nat by lia. cbn [power]. ring.
Qed.

Lemma binomial_falls_ever_faster p n : 0 <= p <= 1 ->
  falls_ever_faster (binomial_mass p (N.to_nat n)) (binomial_top p n) (binomial_bottom p).
Proof.
  intros Range. unfold binomial_top, binomial_bottom. split; try (intros i j Order; apply N.mul_le_mono_r; lia).
  - now apply binomial_units.
  - intros k. assert (Proper : (numerator p <= denominator p)%N).
    { destruct Range as [From To]. unfold numerator, denominator, Qle in *. cbn in *. lia. }
    rewrite !whole_mul, (whole_sub (denominator p) (numerator p) Proper), numerator_is by easy.
    rewrite (whole_count (N.succ k)), (whole_count (n - k)), N2Nat.inj_succ, N2Nat.inj_sub.
    pose proof (binomial_neighbours p (N.to_nat n) (N.to_nat k)) as Neighbours.
    pose proof (whole_pos (denominator p) eq_refl) as Positive. nra.
Qed.

Lemma all_defective p n c : p == 1 -> (c <= n)%nat -> sum (binomial_mass p n) c == 0.
Proof.
  intros One. induction c as [|k IH]; intros Within; cbn [sum]; [easy|].
  rewrite IH by lia. unfold binomial_mass, binomial_pmf. replace (n - k)%nat with (S (n - S k)) by lia.
  cbn [power]. rewrite One. ring.
Qed.

Theorem binomial_tail_sound given p n c : 0 <= p <= 1 ->
  let bounds := binomial_tail given p n c in
  low bounds <= sum (binomial_mass p (N.to_nat n)) (N.to_nat c) <= high bounds.
Proof.
  intros Range. unfold binomial_tail. destruct (Qeq_bool p 1) eqn:One.
  - apply Qeq_bool_iff in One. destruct (N.ltb_spec n c) as [LessThan | AtLeast]; cbn [low high].
    + now rewrite binomial_sums_to_one by (easy || lia).
    + now rewrite all_defective by (easy || lia).
  - apply finite_tail_sound with (last := N.to_nat n).
    + now apply binomial_falls_ever_faster.
    + intros length Long. now apply binomial_sums_to_one.
Qed.

(** ** Its checker *)

Definition binomial_check (work : effort) (p1 p2 alpha beta : Q) (given : certificate) (n c : N) : bool :=
  Qle_bool 0 p1 && Qle_bool p1 p2 && Qle_bool p2 1 &&
  check (binomial_tail work p1) (binomial_tail work p2) (fun _ => true) alpha beta given n c.

Lemma binomial_feasible_iff p1 p2 alpha beta n c :
  feasible rationals any_size (fun n => sum (binomial_mass p1 n)) (fun n => sum (binomial_mass p2 n))
    (1 - alpha) beta n c
  <-> binomial_feasible p1 p2 alpha beta n c.
Proof.
  unfold feasible, binomial_feasible, binomial_cdf, binomial_mass, any_size. cbn [rationals at_most].
  intuition lra.
Qed.

Theorem binomial_check_sound work given p1 p2 alpha beta n c :
  binomial_check work p1 p2 alpha beta given n c = true -> binomial_minimum p1 p2 alpha beta n c.
Proof.
  unfold binomial_check. read_tests. intros [[[From Order] To] Check].
  apply (minimum_plan_ext (binomial_feasible_iff p1 p2 alpha beta)).
  apply (check_sound (binomial_model p1 p2 (conj From Order) To)) with (5 := Check); try easy.
  - intros size number _. apply binomial_tail_sound. lra.
  - intros size number _. apply binomial_tail_sound. lra.
  - split; apply units_count_units, binomial_units; lra.
Qed.
