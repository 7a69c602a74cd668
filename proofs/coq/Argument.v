(** * Why plans are infeasible

    The bound and the two climbs, for any model with the properties below.
    [good n c] is P(X < c) in a sample of n from a good lot, and [bad n c] is that for a bad lot. *)

From Coq Require Import Arith QArith Psatz Ring.
From Lotproof Require Import Numbers.
Local Open Scope number_scope.

Section Argument.
  Variable F : numbers.
  Add Ring argument_ring : (ring_laws F) (setoid (equal_is_equivalence F) (ring_respects_equal F)).

  (** The sample sizes that can be drawn. *)
  Variable possible : nat -> Prop.

  (** P(X = c). *)
  Definition mass (below : nat -> nat -> F) n c := below n (S c) - below n c.

  Record monotone (below : nat -> nat -> F) : Prop := {
    rises_by_one : forall n c, possible n -> below n c <= below n (S c);
    falls_by_one : forall n c, possible (S n) -> below (S n) c <= below n c
  }.

  (** One more unit adds at most one defective. The Poisson model lacks this. *)
  Definition counts_units (below : nat -> nat -> F) : Prop :=
    forall n c, possible (S n) -> below n c <= below (S n) (S c).

  Variables good bad : nat -> nat -> F.

  (** Every plan of size n lies in the half-plane u bad - v good >= w. *)
  Definition half_plane (u v w : F) n := forall c, w <= u * bad n c - v * good n c.

  Record model : Prop := {
    smaller_is_possible : forall m n, (m <= n)%nat -> possible n -> possible m;
    good_monotone : monotone good;
    bad_monotone : monotone bad;
    (** The likelihood ratio of bad to good rises with X. *)
    ratio_rises : forall n k j, possible n -> (k <= j)%nat ->
      mass bad n k * mass good n j <= mass bad n j * mass good n k;
    (** A plan on one unit fewer is a mixture of plans on all the units, by the same weights for both lots. *)
    one_unit_fewer : forall u v w n, possible (S n) -> half_plane u v w (S n) -> half_plane u v w n
  }.

  Hypothesis Model : model.
  Let smaller := smaller_is_possible Model.

  (** ** Monotonicity over many steps *)

  Lemma rises below n c d : monotone below -> possible n -> (c <= d)%nat -> below n c <= below n d.
  Proof.
    intros Monotone Possible Order. induction Order as [|d _ IH].
    - apply at_most_refl.
    - apply (at_most_trans IH). now apply Monotone.
  Qed.

  Lemma falls below m n c : monotone below -> possible n -> (m <= n)%nat -> below n c <= below m c.
  Proof.
    intros Monotone Possible Order. induction Order as [|n _ IH].
    - apply at_most_refl.
    - apply at_most_trans with (y := below n c); [now apply Monotone | apply IH, (smaller n (S n)); auto].
  Qed.

  Lemma rises_with_both below n c extra :
    counts_units below -> possible (extra + n) -> below n c <= below (extra + n)%nat (extra + c)%nat.
  Proof.
    intros Units. induction extra as [|extra IH]; intros Possible.
    - apply at_most_refl.
    - apply at_most_trans with (y := below (extra + n)%nat (extra + c)%nat); [|now apply Units].
      apply IH, (smaller (extra + n) (S extra + n)); [lia | easy].
  Qed.

  (** ** The Neyman-Pearson lemma

      Weigh the two lots by their masses at c. Then no plan does better than accepting below c. *)

  Lemma neyman_pearson n c : possible n ->
    let u := mass good n c in let v := mass bad n c in half_plane u v (u * bad n c - v * good n c) n.
  Proof.
    intros Possible u v d. destruct (Nat.le_ge_cases c d) as [Order | Order].
    - (* Each count from c on adds more of the bad lot than of the good. *)
      induction Order as [|d Order IH]; [apply at_most_refl|].
      apply (at_most_trans IH). pose proof (ratio_rises Model n c d Possible Order) as Ratio.
      apply by_difference with (mass bad n d * mass good n c - mass bad n c * mass good n d).
      + unfold u, v, mass. ring.
      + now apply difference_nonneg.
    - (* Each count below c adds less. *)
      enough (Lower : forall e, (d <= e)%nat -> (e <= c)%nat ->
                u * bad n e - v * good n e <= u * bad n d - v * good n d) by now apply Lower.
      induction 1 as [|e _ IH]; intros Below; [apply at_most_refl|].
      apply at_most_trans with (y := u * bad n e - v * good n e); [|apply IH; lia].
      apply by_difference with (mass bad n c * mass good n e - mass bad n e * mass good n c).
      + unfold u, v, mass. ring.
      + apply difference_nonneg, (ratio_rises Model); [easy | lia].
  Qed.

  Lemma fewer_units {u v w} m n : possible n -> (m <= n)%nat -> half_plane u v w n -> half_plane u v w m.
  Proof.
    intros Possible Order. induction Order as [|n _ IH]; intros Plane; [easy|].
    apply IH; [apply (smaller n (S n)); auto | now apply (one_unit_fewer Model)].
  Qed.

  (** ** Infeasibility. [level] is 1 - alpha. *)

  Variables level beta : F.

  Definition feasible n c := possible n /\ level <= good n (S c) /\ bad n (S c) <= beta.

  (** The randomised plan accepts below c, and at exactly c with the chance t. *)
  Definition randomised (below : nat -> nat -> F) n c t := below n c + t * mass below n c.

  (** The bound: if a randomised plan of size n uses up alpha and still misses beta, every plan of size n or less
      is infeasible. *)
  Theorem the_bound n c t m d :
    possible n -> 0 < mass good n c -> randomised good n c t <= level -> beta < randomised bad n c t ->
    (m <= n)%nat -> ~ feasible m d.
  Proof.
    intros Possible Positive UsesAlpha MissesBeta Order (_ & MeetsAlpha & MeetsBeta).
    pose proof (fewer_units m n Possible Order (neyman_pearson n c Possible) (S d)) as Plane.
    assert (GoodMass : 0 <= mass good n c) by now apply difference_nonneg, Model.
    assert (BadMass : 0 <= mass bad n c) by now apply difference_nonneg, Model.
    apply MissesBeta, cancel_positive with (1 := Positive). unfold randomised in *.
    set (u := mass good n c) in *. set (v := mass bad n c) in *.
    the_difference_is
      ((u * bad m (S d) - v * good m (S d) - (u * bad n c - v * good n c)) + u * (beta - bad m (S d))
       + v * (good m (S d) - level) + v * (level - (good n c + t * u))).
  Qed.

  (** A number below c misses alpha at n, and so at every larger size. *)
  Lemma number_too_low n c m d : good n c < level -> (n <= m)%nat -> (d < c)%nat -> ~ feasible m d.
  Proof.
    intros Misses Larger Lower (Possible & MeetsAlpha & _). apply Misses.
    apply (at_most_trans MeetsAlpha), at_most_trans with (y := good m c).
    - now apply rises; [apply Model | |].
    - now apply falls; [apply Model | |].
  Qed.

  (** c misses beta at n, and so does every larger number at every smaller size. *)
  Lemma number_too_high n c m d :
    possible n -> beta < bad n (S c) -> (m <= n)%nat -> (c <= d)%nat -> ~ feasible m d.
  Proof.
    intros Possible Misses Smaller Higher (PossibleToo & _ & MeetsBeta). apply Misses.
    apply at_most_trans with (2 := MeetsBeta). apply at_most_trans with (y := bad m (S c)).
    - now apply falls; [apply Model | |].
    - apply rises; [apply Model | easy | lia].
  Qed.

  (** A step of the climb: no size from n to last is feasible. *)
  Theorem the_climb n c last m d :
    possible last -> good n c < level -> beta < bad last (S c) -> (n <= m <= last)%nat -> ~ feasible m d.
  Proof.
    intros Possible MissesAlpha MissesBeta [Larger Smaller]. destruct (le_lt_dec c d) as [AtMost | MoreThan].
    - now apply (number_too_high last c).
    - now apply (number_too_low n c).
  Qed.

  (** A step of the climb near p = 1, in which n - c stays the same. *)
  Theorem the_climb_by_good_units n c last m d :
    counts_units good -> counts_units bad -> possible last ->
    beta < bad n (S c) -> good last (last - n + c)%nat < level -> (n <= m <= last)%nat -> ~ feasible m d.
  Proof.
    intros GoodUnits BadUnits Possible MissesBeta MissesAlpha Range (PossibleToo & MeetsAlpha & MeetsBeta).
    destruct (le_lt_dec (m - n + c) d) as [AtMost | MoreThan].
    - (* So many good units miss beta, as they do at n. *)
      pose proof (rises_with_both bad n (S c) (m - n) BadUnits) as Rise.
      replace (m - n + n)%nat with m in Rise by lia.
      apply MissesBeta, (at_most_trans (Rise PossibleToo)), at_most_trans with (2 := MeetsBeta).
      apply rises; [apply Model | easy | lia].
    - (* One more good unit misses alpha, as it does at the last size. *)
      pose proof (rises_with_both good m (S d) (last - m) GoodUnits) as Rise.
      replace (last - m + m)%nat with last in Rise by lia.
      apply MissesAlpha, (at_most_trans MeetsAlpha), (at_most_trans (Rise Possible)).
      apply rises; [apply Model | easy | lia].
  Qed.
End Argument.

Arguments smaller_is_possible {F possible good bad}.
Arguments falls_by_one {F possible below}.
Arguments falls {F possible good bad}.
Arguments the_bound {F possible good bad} Model {level beta}.
Arguments the_climb {F possible good bad} Model {level beta}.
Arguments the_climb_by_good_units {F possible good bad} Model {level beta}.
Arguments number_too_low {F possible good bad} Model {level beta}.
Arguments number_too_high {F possible good bad} Model {level beta}.
