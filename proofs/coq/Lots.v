(** * A finite lot, at the user's own levels

    Of the lots at least as good as p, the worst decides; of those at least as bad, the best. *)

From Coq Require Import Bool NArith QArith Qround Psatz.
From Lotproof Require Import Spec Arithmetic Checker Soundness Series Tails Hypergeometric.
Local Open Scope Q_scope.

Definition rounded_down (x : Q) : N := Z.to_N (Qfloor x).
Definition rounded_up (x : Q) : N := Z.to_N (Qceiling x).

Lemma up_to_rounded_down x d : 0 <= x -> count d <= x <-> (d <= N.to_nat (rounded_down x))%nat.
Proof.
  intros Sign%Qfloor_resp_le. change (Qfloor 0) with 0%Z in Sign. unfold count, rounded_down. split.
  - intros Below%Qfloor_resp_le. rewrite Qfloor_Z in Below. lia.
  - intros Below. apply Qle_trans with (2 := Qfloor_le x). rewrite <- Zle_Qle. lia.
Qed.

Lemma from_rounded_up x d : x <= count d <-> (N.to_nat (rounded_up x) <= d)%nat.
Proof.
  unfold count, rounded_up. split.
  - intros Above%Qceiling_resp_le. rewrite Qceiling_Z in Above. lia.
  - intros Above. apply (Qle_trans x _ (count d) (Qle_ceiling x)). unfold count. rewrite <- Zle_Qle. lia.
Qed.

Section Worst.
  Variables (lot : N) (p : Q) (statement : nat -> Prop).

  Definition worst_good_lot : N := rounded_down (p * whole lot).
  Definition best_bad_lot : N := rounded_up (p * whole lot).

  Lemma every_lot_up_to_iff : Qle_bool 0 p && (worst_good_lot <=? lot)%N = true ->
    (forall fewer more, (fewer <= more <= N.to_nat lot)%nat -> statement more -> statement fewer) ->
    every_lot_up_to (N.to_nat lot) p statement <-> statement (N.to_nat worst_good_lot).
  Proof.
    read_tests. intros [Level Fits] Kept. unfold every_lot_up_to, worst_good_lot in *. rewrite <- whole_count.
    assert (Sign : 0 <= p * whole lot) by nonneg. split.
    - intros Every. apply Every; [lia | now apply up_to_rounded_down].
    - intros Worst d _ Good%up_to_rounded_down; [|easy]. apply Kept with (2 := Worst). lia.
  Qed.

  Lemma every_lot_from_iff : (best_bad_lot <=? lot)%N = true ->
    (forall fewer more, (fewer <= more <= N.to_nat lot)%nat -> statement fewer -> statement more) ->
    every_lot_from (N.to_nat lot) p statement <-> statement (N.to_nat best_bad_lot).
  Proof.
    read_tests. intros Fits Kept. unfold every_lot_from, best_bad_lot in *. rewrite <- whole_count. split.
    - intros Every. apply Every; [lia | now apply from_rounded_up].
    - intros Best d Possible Bad%from_rounded_up. now apply Kept with (2 := Best).
  Qed.
End Worst.

Definition lot_check (work : effort) (lot : N) (p1 p2 alpha beta : Q) (given : certificate) (n c : N) : bool :=
  Qle_bool 0 p1 && (worst_good_lot lot p1 <=? lot)%N && (best_bad_lot lot p2 <=? lot)%N &&
  hypergeometric_check work lot (worst_good_lot lot p1) (best_bad_lot lot p2) alpha beta given n c.

Theorem lot_check_sound work given lot p1 p2 alpha beta n c :
  lot_check work lot p1 p2 alpha beta given n c = true -> lot_minimum lot p1 p2 alpha beta n c.
Proof.
  intros [[Good Bad]%andb_true_iff Check%hypergeometric_check_sound]%andb_true_iff.
  revert Check. apply minimum_plan_ext. intros m d. unfold hypergeometric_feasible, lot_feasible.
  destruct (le_dec m (N.to_nat lot)) as [Fits | TooLarge]; [|tauto].
  assert (Order : forall fewer more, (fewer <= more <= N.to_nat lot)%nat ->
            hypergeometric_cdf d m (N.to_nat lot) more <= hypergeometric_cdf d m (N.to_nat lot) fewer).
  { intros fewer more Lots. apply hypergeometric_order; lia. }
  rewrite every_lot_up_to_iff, every_lot_from_iff; try easy; intros fewer more Lots%Order; lra.
Qed.
