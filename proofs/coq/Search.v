(** * Where a statement begins or ends to hold

    If it is monotone, its two sides of the boundary decide. *)

From Coq Require Import List NArith QArith Qround Psatz.
From Lotproof Require Import Spec SpecAnswers Arithmetic Series Lots.
Local Open Scope Q_scope.

Lemma least_by_two_sides (statement : nat -> Prop) n :
  (forall m k, (m <= k <= N.to_nat n)%nat -> statement m -> statement k) ->
  statement (N.to_nat n) -> n = 0%N \/ ~ statement (N.to_nat (N.pred n)) -> least statement n.
Proof.
  intros Kept Holds [Zero | Fails]; split; try easy; intros m Below; [lia|].
  contradict Fails. apply Kept with (2 := Fails). lia.
Qed.

Lemma greatest_by_two_sides (statement : nat -> Prop) n :
  (forall m k, (m <= k)%nat -> statement k -> statement m) ->
  statement (N.to_nat n) -> ~ statement (N.to_nat (N.succ n)) -> greatest statement n.
Proof.
  intros Kept Holds Fails. split; [easy|]. intros m Above.
  contradict Fails. apply Kept with (2 := Fails). lia.
Qed.

Lemma begins_by_two_sides (is_level statement : Q -> Prop) printed :
  (forall p q, is_level p -> is_level q -> p <= q -> statement p -> statement q) ->
  is_level (printed - half_unit printed) /\ ~ statement (printed - half_unit printed) ->
  is_level (printed + half_unit printed) /\ statement (printed + half_unit printed) ->
  begins_at is_level statement printed.
Proof. intros Kept [Low Fails] [High Holds] p Level. split; [intros Below Wrong | intros Above]; eauto. Qed.

(** ** The auditor's plan

    Its statement is not monotone in n. But where a size fails with the count of a smaller one, all between fail. *)

Section Climb.
  Variables (rate : Q) (serves : nat -> nat -> Prop) (n : N).

  Definition own_count (size : N) : N := rounded_up (whole size * rate).

  Fixpoint passes_over (here : N) (steps : list N) : Prop :=
    match steps with
    | nil => (N.to_nat n <= N.to_nat here)%nat
    | next :: rest =>
        (N.to_nat next <= N.to_nat n)%nat /\ ~ serves (N.to_nat (N.pred next)) (N.to_nat (own_count here)) /\
        passes_over next rest
    end.

  Lemma own_count_is size : expected_count rate (N.to_nat size) = N.to_nat (own_count size).
  Proof. unfold expected_count, own_count, rounded_up. rewrite whole_count. lia. Qed.

  Lemma expected_count_rises m k : 0 <= rate -> (m <= k)%nat -> (expected_count rate m <= expected_count rate k)%nat.
  Proof.
    intros Rate Order%count_le. pose proof (Qceiling_resp_le _ (count k * rate) (scale_le rate Order Rate)) as Rises.
    unfold expected_count. lia.
  Qed.

  Theorem least_by_climbing steps c :
    (forall m k d e, (m <= k <= N.to_nat n)%nat -> (e <= d)%nat -> serves m d -> serves k e) ->
    0 <= rate /\ own_count n = c /\ serves (N.to_nat n) (N.to_nat c) /\ passes_over 0 steps ->
    least_with_expected rate serves n c.
  Proof.
    intros Kept (Rate & <- & Serves & Climb). unfold least_with_expected, least. rewrite own_count_is.
    repeat split; [easy|]. intros m Below.
    enough (From : forall here, passes_over here steps -> (N.to_nat here <= m)%nat ->
                     ~ serves m (expected_count rate m)) by (apply (From 0%N Climb); lia).
    clear Climb. induction steps as [|next rest IH]; intros here; cbn [passes_over]; [lia|].
    intros (Within & Fails & Rest) Later. destruct (le_lt_dec (N.to_nat next) m) as [Past | Before]; [eauto|].
    contradict Fails. rewrite <- own_count_is. apply Kept with (3 := Fails); [lia | now apply expected_count_rises].
  Qed.
End Climb.
