(** * Facts about the counts, powers, binomial coefficients and sums of the specification *)

From Coq Require Import Bool NArith QArith Psatz Morphisms.
From Lotproof Require Import Spec.
Local Open Scope Q_scope.

(** ** Order *)

Lemma product_le a b c d : 0 <= a -> 0 <= b -> a <= c -> b <= d -> a * b <= c * d.
Proof. nra. Qed.

Lemma cancel_le u {x y} : 0 < u -> u * x <= u * y -> x <= y.
Proof. nra. Qed.

Lemma cancel_eq {u x y} : 0 < u -> u * x == u * y -> x == y.
Proof. nra. Qed.

Lemma scale_le {x y} u : x <= y -> 0 <= u -> x * u <= y * u.
Proof. nra. Qed.

Definition Qlt_bool (x y : Q) : bool := negb (Qle_bool y x).

Lemma Qlt_bool_iff x y : Qlt_bool x y = true <-> x < y.
Proof. unfold Qlt_bool. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. split; lra. Qed.

(** Restates the boolean tests of the goal as propositions. *)
Ltac read_tests :=
  rewrite ?andb_true_iff, ?orb_true_iff, ?Qlt_bool_iff, ?Qle_bool_iff, ?N.leb_le, ?N.ltb_lt, ?N.eqb_eq.

Create HintDb nonneg.
#[export] Hint Resolve Qmult_le_0_compat Qinv_le_0_compat : nonneg.
#[export] Hint Extern 5 (0 <= _) => lra : nonneg.

(** Proves that a product of factors that are not negative is not negative. *)
Ltac nonneg := unfold Qdiv; repeat apply Qmult_le_0_compat; auto with nonneg.

(** ** Counts *)

Lemma count_add m n : count (m + n) == count m + count n.
Proof. unfold count. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma count_mul m n : count (m * n) == count m * count n.
Proof. unfold count. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma count_S n : count (S n) == count n + 1.
Proof. now rewrite <- Nat.add_1_r, count_add. Qed.

Lemma count_sub n k : (k <= n)%nat -> count (n - k) == count n - count k.
Proof. intros Order. replace n with (n - k + k)%nat at 2 by lia. rewrite count_add. ring. Qed.

Lemma count_le m n : (m <= n)%nat -> count m <= count n.
Proof. intros Order. unfold count. rewrite <- Zle_Qle. lia. Qed.

Lemma count_nonneg n : 0 <= count n.
Proof. apply (count_le 0). lia. Qed.

Lemma count_pos n : (0 < n)%nat -> 0 < count n.
Proof. intros Positive. unfold count. rewrite <- (Zlt_Qlt 0). lia. Qed.

Lemma count_S_pos n : 0 < count (S n).
Proof. apply count_pos. lia. Qed.

Lemma count_N n : count (N.to_nat n) = inject_Z (Z.of_N n).
Proof. unfold count. now rewrite N_nat_Z. Qed.

#[export] Hint Resolve count_nonneg : nonneg.

(** ** Powers *)

#[export] Instance power_proper : Proper (Qeq ==> eq ==> Qeq) power.
Proof. intros x y E n _ <-. induction n as [|n IH]; cbn [power]; [easy | now rewrite IH, E]. Qed.

Lemma power_nonneg x n : 0 <= x -> 0 <= power x n.
Proof. intros Sign. induction n as [|n IH]; cbn [power]; nra. Qed.

#[export] Hint Resolve power_nonneg : nonneg.

Lemma power_add x m n : power x (m + n) == power x m * power x n.
Proof. induction m as [|m IH]; cbn [power Nat.add]; rewrite ?IH; ring. Qed.

Lemma power_mul x y n : power (x * y) n == power x n * power y n.
Proof. induction n as [|n IH]; cbn [power]; rewrite ?IH; ring. Qed.

Lemma power_le x y n : 0 <= x <= y -> power x n <= power y n.
Proof.
  intros [Sign Order]. induction n as [|n IH]; cbn [power].
  - lra.
  - apply product_le; auto with nonneg.
Qed.

(** The powers of the larger number gain on those of the smaller. *)
Lemma power_cross x y k j : 0 <= x <= y -> (k <= j)%nat -> power y k * power x j <= power y j * power x k.
Proof.
  intros Order Powers. replace j with (k + (j - k))%nat by lia. rewrite !power_add.
  assert (Common : 0 <= power x k * power y k) by nonneg.
  pose proof (scale_le _ (power_le x y (j - k) Order) Common) as Scaled. lra.
Qed.

(** ** Binomial coefficients *)

Lemma factorial_pos n : 0 < factorial n.
Proof. induction n as [|n IH]; cbn [factorial]; [lra | apply Qmult_lt_0_compat; auto using count_S_pos]. Qed.

Lemma factorial_nonzero n : ~ factorial n == 0.
Proof. pose proof (factorial_pos n) as Positive. lra. Qed.

Lemma count_S_nonzero n : ~ count (S n) == 0.
Proof. pose proof (count_S_pos n) as Positive. lra. Qed.

(** Proves an identity of fractions whose denominators are factorials and positive counts. *)
Ltac fractions := field; repeat split; auto using factorial_nonzero, count_S_nonzero.

Lemma choose_within n k : (k <= n)%nat -> choose n k = factorial n / (factorial k * factorial (n - k)).
Proof. intros Within. unfold choose. now destruct (Nat.leb_spec k n) as [AtMost | MoreThan]; [|lia]. Qed.

Lemma choose_above n k : (n < k)%nat -> choose n k = 0.
Proof. intros Above. unfold choose. now destruct (Nat.leb_spec k n) as [AtMost | MoreThan]; [lia|]. Qed.

Lemma choose_0 n : choose n 0 == 1.
Proof. rewrite choose_within, Nat.sub_0_r by lia. cbn [factorial]. fractions. Qed.

Lemma choose_pos n k : (k <= n)%nat -> 0 < choose n k.
Proof.
  intros Within. rewrite choose_within by easy.
  apply Qmult_lt_0_compat, Qinv_lt_0_compat, Qmult_lt_0_compat; apply factorial_pos.
Qed.

Lemma choose_nonneg n k : 0 <= choose n k.
Proof.
  destruct (le_lt_dec k n) as [AtMost | MoreThan].
  - now apply Qlt_le_weak, choose_pos.
  - now rewrite choose_above.
Qed.

#[export] Hint Resolve choose_nonneg : nonneg.

Lemma choose_next n k : count (S k) * choose n (S k) == count (n - k) * choose n k.
Proof.
  destruct (le_lt_dec n k) as [AtMost | MoreThan].
  - rewrite choose_above by lia. replace (n - k)%nat with O by lia. change (count 0) with 0. ring.
  - rewrite !choose_within by lia. replace (n - k)%nat with (S (n - S k)) by lia. cbn [factorial]. fractions.
Qed.

(** The same with a subtraction that may go below 0. *)
Lemma choose_next_signed n k : count (S k) * choose n (S k) == (count n - count k) * choose n k.
Proof.
  rewrite choose_next. destruct (le_lt_dec k n) as [AtMost | MoreThan].
  - now rewrite count_sub.
  - rewrite choose_above by easy. ring.
Qed.

Lemma choose_one_more n k : (k <= n)%nat -> count (S n - k) * choose (S n) k == count (S n) * choose n k.
Proof.
  intros Within. rewrite !choose_within by lia. replace (S n - k)%nat with (S (n - k)) by lia.
  cbn [factorial]. fractions.
Qed.

(** The coefficients of the larger number gain on those of the smaller. *)
Lemma choose_cross m n k j : (m <= n)%nat -> (k <= j)%nat -> choose n k * choose m j <= choose n j * choose m k.
Proof.
  intros Fewer Order. induction Order as [|j _ IH]; [lra|].
  apply (cancel_le (count (S j))); [apply count_S_pos|].
  setoid_replace (count (S j) * (choose n k * choose m (S j)))
    with (choose n k * (count (S j) * choose m (S j))) by ring.
  rewrite (Qmult_assoc (count (S j))), !choose_next.
  assert (Scaled : count (m - j) * (choose n k * choose m j) <= count (n - j) * (choose n j * choose m k)).
  { apply product_le; auto with nonneg. apply count_le. lia. }
  lra.
Qed.

(** ** Sums *)

Lemma sum_ext f g n : (forall k, (k < n)%nat -> f k == g k) -> sum f n == sum g n.
Proof.
  induction n as [|n IH]; intros Same; cbn [sum]; [easy|].
  rewrite IH, Same; auto with qarith.
Qed.

Lemma sum_nonneg f n : (forall k, 0 <= f k) -> 0 <= sum f n.
Proof. intros Sign. induction n as [|n IH]; cbn [sum]; [|specialize (Sign n)]; lra. Qed.

Lemma sum_split f m n : sum f (m + n) == sum f m + sum (fun j => f (m + j)%nat) n.
Proof.
  induction n as [|n IH].
  - rewrite Nat.add_0_r. cbn [sum]. ring.
  - rewrite Nat.add_succ_r. cbn [sum]. rewrite IH. ring.
Qed.

Lemma sum_reversed f n : sum f n == sum (fun j => f (n - S j)%nat) n.
Proof.
  induction n as [|n IH]; [easy|].
  rewrite (sum_split (fun j => f (S n - S j)%nat) 1 n). cbn [sum Nat.add Nat.sub].
  rewrite IH, Nat.sub_0_r. ring.
Qed.

Lemma sum_ends f m n : (m <= n)%nat -> (forall k, (m <= k)%nat -> f k == 0) -> sum f n == sum f m.
Proof.
  intros Order Zero. induction Order as [|n Long IH]; cbn [sum]; [easy|].
  rewrite IH, Zero by easy. ring.
Qed.
