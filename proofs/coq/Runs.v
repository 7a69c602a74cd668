(** * Murphy's recurrence, from the sum over all sequences *)

From Coq Require Import Bool List Reals Psatz.
From Lotproof Require Import SpecMurphy.
Local Open Scope R_scope.

Section Runs.
  (** A run has [S j] good units. *)
  Variables (j : nat) (p : R).
  Let i := S j.

  Definition chance_without (test : list bool -> bool) (n : nat) : R :=
    fold_right Rplus 0 (map (fun units => if test units then 0 else chance_of p units) (sequences n)).

  Lemma chance_without_ext one other n : (forall units, one units = other units) ->
    chance_without one n = chance_without other n.
  Proof. intros Same. unfold chance_without. f_equal. apply map_ext. intros units. now rewrite Same. Qed.

  Lemma by_the_first_unit test n :
    chance_without test (S n) =
    p * chance_without (fun rest => test (true :: rest)) n
    + (1 - p) * chance_without (fun rest => test (false :: rest)) n.
  Proof.
    unfold chance_without. cbn [sequences]. generalize (sequences n) at 2 4. intros others.
    induction (sequences n) as [|units more IH]; [induction others as [|units more IH]|];
      cbn [map app fold_right chance_of] in *; rewrite ?IH; try destruct (test _); ring.
  Qed.

  (** The chance of no run, when r good units in a row came just before. *)
  Definition after_good (r n : nat) : R := chance_without (fun units => has_run i (repeat false r ++ units)) n.

  Lemma too_few_good r k rest : (r < k)%nat -> hd true rest = true -> opens_with_run k (repeat false r ++ rest) = false.
  Proof.
    intros Few Ends. revert k Few. induction r as [|r IH]; intros [|k] Few; try lia.
    - destruct rest as [|[|] rest]; easy.
    - apply IH. lia.
  Qed.

  Lemma broken_run r rest : (r < i)%nat -> hd true rest = true ->
    has_run i (repeat false r ++ rest) = has_run i (tl rest).
  Proof.
    intros Few Ends. induction r as [|r IH].
    - destruct rest as [|[|] rest]; easy.
    - rewrite <- IH by lia. change (opens_with_run i (repeat false (S r) ++ rest) || has_run i (repeat false r ++ rest)
                                    = has_run i (repeat false r ++ rest)).
      now rewrite too_few_good.
  Qed.

  Lemma after_a_run n : after_good i n = 0.
  Proof.
    assert (Opens : forall k rest, opens_with_run k (repeat false k ++ rest) = true) by now induction k as [|k IH].
    unfold after_good. rewrite (chance_without_ext _ (fun _ => true)).
    - unfold chance_without. induction (sequences n) as [|units more IH]; cbn [map fold_right]; lra.
    - intros units. cbn. now rewrite Opens.
  Qed.

  Lemma after_good_0 r : (r < i)%nat -> after_good r 0 = 1.
  Proof. intros Few. unfold after_good, chance_without. cbn [sequences map]. rewrite broken_run by easy. cbn. ring. Qed.

  Lemma after_good_S r n : (r < i)%nat -> after_good r (S n) = p * no_run n i p + (1 - p) * after_good (S r) n.
  Proof.
    intros Few. unfold after_good. rewrite by_the_first_unit. do 2 f_equal; apply chance_without_ext; intros rest.
    - now rewrite broken_run.
    - cbn [repeat]. now rewrite repeat_cons, <- app_assoc.
  Qed.

  (** What one more good unit in hand costs: the next k are good, and then the units end or a defective comes. *)
  Lemma one_more_good k : forall r n, (r + k = j)%nat ->
    after_good r n - after_good (S r) n =
    if (n <? k)%nat then 0 else (1 - p) ^ k * match (n - k)%nat with O => 1 | S m => p * no_run m i p end.
  Proof.
    induction k as [|k IH]; intros r [|n] Length.
    - replace (S r) with i by lia. rewrite after_a_run, after_good_0 by lia. cbn. ring.
    - rewrite after_good_S by lia. replace (S r) with i by lia. rewrite !after_a_run. cbn -[no_run]. ring.
    - rewrite !after_good_0 by lia. cbn. ring.
    - rewrite !after_good_S by lia. transitivity ((1 - p) * (after_good (S r) n - after_good (S (S r)) n)); [ring|].
      rewrite IH by lia. change (S n <? S k)%nat with (n <? k)%nat. destruct (n <? k)%nat; cbn [pow Nat.sub]; ring.
  Qed.

  Lemma one_more_unit n : no_run (S n) i p = no_run n i p - (1 - p) * (after_good 0 n - after_good 1 n).
  Proof.
    change (no_run (S n) i p) with (after_good 0 (S n)). rewrite after_good_S by lia.
    change (no_run n i p) with (after_good 0 n). ring.
  Qed.

  Theorem murphy_A1 n : (n < i)%nat -> no_run n i p = 1.
  Proof.
    induction n as [|n IH]; intros Few; [now apply (after_good_0 0)|].
    rewrite one_more_unit, IH, (one_more_good j) by lia.
    destruct (Nat.ltb_spec n j) as [LessThan | AtLeast]; [ring | lia].
  Qed.

  Theorem murphy_A2 : no_run i i p = 1 - (1 - p) ^ i.
  Proof.
    unfold i at 1. rewrite one_more_unit, murphy_A1, (one_more_good j), Nat.ltb_irrefl, Nat.sub_diag by lia. cbn. ring.
  Qed.

  Theorem murphy_A3 n : (i <= n)%nat -> no_run (S n) i p = no_run n i p - p * (1 - p) ^ i * no_run (n - i) i p.
  Proof.
    intros Many. rewrite one_more_unit, (one_more_good j) by lia.
    destruct (Nat.ltb_spec n j) as [LessThan | AtLeast]; [lia|].
    replace (n - j)%nat with (S (n - i)) by lia. cbn [i pow]. ring.
  Qed.

  Hypothesis Level : 0 <= p <= 1.

  Lemma no_run_nonneg n : 0 <= no_run n i p.
  Proof.
    assert (Each : forall units, 0 <= chance_of p units).
    { induction units as [|[|] rest IH]; cbn [chance_of]; nra. }
    unfold no_run. induction (sequences n) as [|units more IH]; cbn [map fold_right]; [lra|].
    specialize (Each units). destruct has_run; lra.
  Qed.

  Theorem no_run_falls m n : (m <= n)%nat -> no_run n i p <= no_run m i p.
  Proof.
    induction 1 as [|n _ IH]; [lra|]. rewrite one_more_unit, (one_more_good j) by easy.
    destruct (n <? j)%nat; [lra|]. assert (Power : 0 <= (1 - p) * (1 - p) ^ j) by (apply (pow_le _ i); lra).
    destruct (n - j)%nat as [|k]; [lra|].
    pose proof (Rmult_le_pos p _ (proj1 Level) (no_run_nonneg k)) as Sign. nra.
  Qed.
End Runs.
