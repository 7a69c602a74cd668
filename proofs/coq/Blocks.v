(** * Murphy's C1 and C3, with p q^i where the paper prints p q *)

From Coq Require Import QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers SpecMurphy Arithmetic Sums Runs.

Lemma pascal r s : (choose (S r) (S s) == choose r s + choose r (S s))%Q.
Proof.
  apply (cancel_eq (count_S_pos s)). rewrite Qmult_plus_distr_r, choose_next, (choose_next_signed r s).
  destruct (le_lt_dec s r) as [Within | Above].
  - rewrite choose_one_more, !count_S by easy. ring.
  - rewrite (choose_above r s) by easy. replace (S r - s)%nat with O by lia. change (count 0) with 0%Q. ring.
Qed.

Local Open Scope R_scope.

(** T at r units past m whole blocks of i, from its values at whole blocks. C3 is the case r = i. *)
Definition by_blocks (i : nat) (p : R) (m r : nat) : R :=
  real_sum (fun s => Q2R (choose r s) * (- (p * (1 - p) ^ i)) ^ s * no_run ((m - s) * i) i p) (S m).

Definition corrected_C1 : Prop :=
  forall i p m r, (0 < i)%nat -> (r < i \/ r = i /\ 0 < m)%nat -> no_run (m * i + r) i p = by_blocks i p m r.

Lemma first_block i p m r : by_blocks i p m r = no_run (m * i) i p +
  real_sum (fun s => Q2R (choose r (S s)) * (- (p * (1 - p) ^ i)) ^ S s * no_run ((m - S s) * i) i p) m.
Proof.
  unfold by_blocks. rewrite (real_sum_split _ 1 m). cbn [real_sum Nat.add].
  rewrite (Qeq_eqR _ 1 (choose_0 r)), RMicromega.Q2R_1, Nat.sub_0_r. cbn [pow]. ring.
Qed.

Theorem murphy_C1 : corrected_C1.
Proof.
  intros [|j] p m r Positive; [lia|]. revert m. induction r as [|r IH]; intros m Within.
  - rewrite first_block, Nat.add_0_r, (real_sum_ext _ (fun _ => 0 * 0)), real_sum_scaled; [ring|].
    intros s _. rewrite choose_above, RMicromega.Q2R_0 by lia. ring.
  - destruct m as [|m]; [rewrite first_block; cbn [real_sum]; rewrite !murphy_A1 by lia; ring|].
    rewrite Nat.add_succ_r, murphy_A3 by lia. replace (S m * S j + r - S j)%nat with (m * S j + r)%nat by lia.
    rewrite !IH, (first_block _ p (S m) r), (first_block _ p (S m) (S r)) by lia. unfold by_blocks. cbn [Nat.sub].
    generalize (S m) at 2 3 5. intros terms. induction terms as [|s Fewer]; cbn [real_sum]; [ring|].
    rewrite (Qeq_eqR _ (choose r s + choose r (S s)) (pascal r s)), Q2R_plus. cbn [pow] in *. lra.
Qed.
